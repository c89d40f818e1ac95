import { uniqueBy } from "../support/collections.js";
import { causeOf } from "../support/errors.js";
import { YamlError } from "../support/parse-yaml.js";
import { below, folderOf, nameOf } from "../support/paths.js";
import { shorten, withoutCredentials } from "../support/text.js";
import type { Catalogue, Ecosystem, Manifest } from "./ecosystems/ecosystem.js";
import { ECOSYSTEMS } from "./ecosystems/ecosystems.js";
import { Folder } from "./folder.js";
import type { Inventory } from "./inventory.js";

export interface FoundPackage extends Manifest {
  path: string;
  dir: string;
  ecosystem: Ecosystem;
}

const MOST_PACKAGES = 500;
/** The shells that Flutter and React Native generate for each platform. */
const PLATFORM_SHELL = /^(?:(.*?)\/)??(?:android|ios|macos)\//;
const anyOf = (ecosystems: readonly Ecosystem[]): RegExp =>
  new RegExp(`(?:^|/)(?:${ecosystems.map(({ manifest }) => manifest.source).join("|")})`);
const ANY_MANIFEST = anyOf(ECOSYSTEMS);
const MANIFESTS = ECOSYSTEMS.map((ecosystem) => ({ ecosystem, pattern: anyOf([ecosystem]) }));

/** Reads every manifest, those at the root first. A broken one gives a warning. */
export async function readPackages(inventory: Inventory): Promise<FoundPackage[]> {
  const { warnings } = inventory;
  const paths = inventory
    .ownMatching(ANY_MANIFEST)
    .filter((path) => !/^(?:specs|openspec)\/|^docs?\/requirements/.test(path) && !isPlatformShell(path, inventory));
  const manifests = MANIFESTS.flatMap(({ ecosystem, pattern }) =>
    paths.filter((path) => pattern.test(path)).map((path) => ({ path, ecosystem })),
  ).sort((a, b) => a.path.split("/").length - b.path.split("/").length);
  if (manifests.length > MOST_PACKAGES)
    warnings.push(`Only ${MOST_PACKAGES} of ${manifests.length} manifests were read.`);
  const packages: FoundPackage[] = [];
  for (const { path, ecosystem } of manifests.slice(0, MOST_PACKAGES)) {
    try {
      const manifest = await ecosystem.read(
        await inventory.read(path),
        new Folder(inventory, folderOf(path)),
        nameOf(path),
      );
      if (!manifest) continue;
      const dependencies = uniqueBy(manifest.dependencies, ({ name }) => name).map((dependency) => ({
        ...dependency,
        version: dependency.version?.includes("://") ? withoutCredentials(dependency.version) : dependency.version,
      }));
      packages.push({ ...manifest, dependencies, path, dir: folderOf(path), ecosystem });
    } catch (error) {
      const line = error instanceof YamlError ? `line ${error.line}: ` : "";
      warnings.push(`${path} was not read: ${line}${shorten(causeOf(error).split("\n")[0] as string, 160)}`);
    }
  }
  return packages;
}

export function isPlatformShell(path: string, inventory: Inventory): boolean {
  if (path.includes("src-tauri/gen/")) return true;
  const [shell, app = ""] = PLATFORM_SHELL.exec(path) ?? [];
  return (
    shell !== undefined &&
    ["pubspec.yaml", "metro.config.js", "app.json", "capacitor.config.ts", "capacitor.config.json"].some((name) =>
      inventory.has(below(app, name)),
    )
  );
}

// PyPI takes "_" and "-" for the same.
const normal = (name: string): string => name.toLowerCase().replaceAll("_", "-");

/** The names from one of the ecosystem's catalogues that a package shows. */
export function recognised({ dependencies, signs = [] }: FoundPackage, catalogue: Catalogue = {}): string[] {
  const names = [...dependencies.map(({ name }) => name), ...signs].map(normal);
  const present = new Set(names);
  const isPresent = (sign: string): boolean => {
    const start = sign.endsWith("*") && sign.slice(0, -1);
    return start ? names.some((name) => name.startsWith(start)) : present.has(sign);
  };
  return Object.keys(catalogue).filter((name) =>
    normal(catalogue[name] as string)
      .split(" ")
      .some(isPresent),
  );
}
