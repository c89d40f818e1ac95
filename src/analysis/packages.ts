import { posix } from "node:path";
import { causeOf } from "../support/causes.js";
import { uniqueBy } from "../support/collections.js";
import { YamlError } from "../support/parse-yaml.js";
import { below, folderOf, nameOf } from "../support/paths.js";
import { shorten, withoutCredentials } from "../support/text.js";
import type { Catalogue, Ecosystem, Manifest, PackageFolder } from "./ecosystems/ecosystem.js";
import { ECOSYSTEMS } from "./ecosystems/ecosystems.js";
import type { Inventory } from "./inventory.js";
import { isOwn } from "./own-files.js";

export interface FoundPackage extends Manifest {
  path: string;
  dir: string;
  ecosystem: Ecosystem;
}

const MOST_PACKAGES = 500;
/** The shells that Flutter and React Native generate for each platform. */
const PLATFORM_SHELL = /^(.*?)\/?(?:android|ios|macos)\//;

/** Reads every manifest, those at the root first. A broken one gives a warning. */
export async function readPackages(inventory: Inventory, warnings: string[]): Promise<FoundPackage[]> {
  const manifests = ECOSYSTEMS.flatMap((ecosystem) =>
    inventory.matching(ecosystem.manifest).map((path) => ({ path, ecosystem })),
  )
    .filter(
      ({ path }) =>
        isOwn(path) && !/^(?:specs|openspec)\/|^docs?\/requirements/.test(path) && !isPlatformShell(path, inventory),
    )
    .sort((a, b) => a.path.split("/").length - b.path.split("/").length);
  if (manifests.length > MOST_PACKAGES)
    warnings.push(`Only ${MOST_PACKAGES} of ${manifests.length} manifests were read.`);
  const packages: FoundPackage[] = [];
  for (const { path, ecosystem } of manifests.slice(0, MOST_PACKAGES)) {
    try {
      const manifest = await ecosystem.read(await inventory.read(path), packageFolder(inventory, path));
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

function isPlatformShell(path: string, inventory: Inventory): boolean {
  const app = PLATFORM_SHELL.exec(path)?.[1];
  return (
    app !== undefined &&
    ["pubspec.yaml", "metro.config.js", "capacitor.config.ts"].some((name) => inventory.has(below(app, name)))
  );
}

function packageFolder(inventory: Inventory, manifest: string): PackageFolder {
  const dir = folderOf(manifest);
  const has = (path: string): boolean => inventory.has(posix.join(dir, path));
  return {
    manifest: nameOf(manifest),
    has,
    hasHereOrAbove: (name) => manifest.split("/").some((_, levels) => has("../".repeat(levels) + name)),
    peek: (path, length) => inventory.peek(posix.join(dir, path), length),
  };
}

/** The names from one of the ecosystem's catalogues that a package shows. */
export function recognised({ dependencies, signs = [] }: FoundPackage, catalogue: Catalogue): string[] {
  // PyPI takes "_" and "-" for the same.
  const normal = (name: string): string => name.toLowerCase().replaceAll("_", "-");
  const present = new Set([...dependencies.map(({ name }) => name), ...signs].map(normal));
  const isPresent = (sign: string): boolean =>
    sign.endsWith("*") ? [...present].some((name) => name.startsWith(sign.slice(0, -1))) : present.has(sign);
  return Object.keys(catalogue).filter((name) =>
    normal(catalogue[name] as string)
      .split(" ")
      .some(isPresent),
  );
}
