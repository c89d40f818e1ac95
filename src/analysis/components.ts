import { groupBy, unique, uniqueBy } from "../support/collections.js";
import { folderOf, pathBelow } from "../support/paths.js";
import type { Component, Ecosystem, Usage } from "./ecosystems/ecosystem.js";
import { ECOSYSTEMS } from "./ecosystems/ecosystems.js";
import { Folder } from "./folder.js";
import type { Inventory } from "./inventory.js";
import { type FoundPackage, recognised } from "./packages.js";
import type { EntryPoint } from "./report.js";
import type { Suite } from "./tests.js";

/** What one folder holds and how it is used, as an ecosystem or a platform sees it. Paths are from that folder. */
export interface Part extends Usage {
  folder: Folder;
  /** The file that shows it, from the project's root. */
  evidence: string;
  /** Those that no manifest names, such as a game engine. */
  frameworks?: string[];
}

/** One part for the manifests of each ecosystem in each folder, and one for scripts that have no manifest. */
export async function componentParts(
  inventory: Inventory,
  packages: FoundPackage[],
  suites: Map<Ecosystem, Suite>,
): Promise<Part[]> {
  const parts: Part[] = [];
  for (const ecosystem of ECOSYSTEMS) {
    const ofEcosystem = packages.filter((found) => found.ecosystem === ecosystem);
    // `requirements/dev.txt` describes the folder above.
    const byDir = groupBy(ofEcosystem, ({ dir }) => dir.replace(/(?:^|\/)requirements$/, ""));
    if (!byDir.has("") && ecosystem.needsNoManifest) byDir.set("", []);
    const ownerOf = (path: string): string => (!path || byDir.has(path) ? path : ownerOf(folderOf(path)));
    const suite = suites.get(ecosystem) as Suite;
    for (const [dir, manifests] of byDir) {
      const folder = new Folder(inventory, dir);
      const isHere = (path: string): boolean => ownerOf(folder.fromRoot(path)) === dir;
      const testFiles = suite.files.flatMap((path) => pathBelow(dir, path) ?? []);
      const declared = manifests.flatMap(({ entryPoints = [] }) => entryPoints).filter(({ file }) => folder.has(file));
      const conventional = await conventionalEntryPoints(folder, ecosystem, isHere);
      const entryPoints = uniqueBy([...declared, ...conventional], ({ file }) => folder.fromRoot(file));
      const tests = {
        hasTests: testFiles.length > 0,
        testFiles: testFiles.filter(isHere),
        testFrameworks: suite.frameworks,
      };
      const usage = await ecosystem.usage({ ...merged(manifests), ...tests, folder, entryPoints });
      parts.push({
        folder,
        evidence: manifests[0]?.path ?? (usage.entryPoints ?? entryPoints)[0]?.file ?? "",
        programs: usage.programs,
        entryPoints: usage.entryPoints ?? entryPoints,
        commands: [...manifests.flatMap(({ commands = [] }) => commands), ...(usage.commands ?? [])],
      });
    }
  }
  return parts;
}

function merged(
  manifests: FoundPackage[],
): Omit<Component, "folder" | "entryPoints" | "hasTests" | "testFiles" | "testFrameworks"> {
  const names = new Set(
    manifests.flatMap(({ dependencies, signs = [] }) => [
      ...dependencies.map(({ name }) => name.toLowerCase()),
      ...signs,
    ]),
  );
  const withoutTestTools = (found: FoundPackage): FoundPackage =>
    found.ecosystem.buildsWithDevDependencies
      ? found
      : { ...found, dependencies: found.dependencies.filter(({ dev }) => !dev) };
  return {
    hasManifest: manifests.length > 0,
    name: manifests.map(({ coordinates, name }) => coordinates ?? name).find(Boolean),
    frameworks: unique(manifests.flatMap((found) => recognised(withoutTestTools(found), found.ecosystem.frameworks))),
    uses: (name) => names.has(name),
    tools: manifests.flatMap(({ tools = [] }) => tools),
    executables: unique(manifests.flatMap(({ executables = [] }) => executables)),
    isLibrary: manifests.some(({ isLibrary }) => isLibrary),
    declares: (kind) => manifests.some(({ commands }) => commands?.some((command) => command.kind === kind)),
  };
}

async function conventionalEntryPoints(
  folder: Folder,
  { conventions = [] }: Ecosystem,
  isHere: (path: string) => boolean,
): Promise<EntryPoint[]> {
  const found: EntryPoint[] = [];
  for (const { type, path, holds } of conventions) {
    for (const file of folder.files(path).filter(isHere))
      if (!holds || holds.test(await folder.peek(file))) found.push({ type, file });
  }
  return found.slice(0, 200);
}
