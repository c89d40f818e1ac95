import { posix } from "node:path";
import { unique, uniqueBy } from "../support/collections.js";
import { pathBelow } from "../support/paths.js";
import type { Ecosystem } from "./ecosystems/ecosystem.js";
import { ECOSYSTEMS } from "./ecosystems/ecosystems.js";
import type { Inventory } from "./inventory.js";
import { isOwn } from "./own-files.js";
import type { FoundPackage } from "./packages.js";
import type { EntryPoint } from "./report.js";

/** Those that manifests declare, then the conventional ones. Each is a file that exists. */
export async function entryPointsOf(inventory: Inventory, packages: FoundPackage[]): Promise<EntryPoint[]> {
  const found = packages
    .flatMap(({ dir, entryPoints = [] }) =>
      entryPoints.map(({ type, file }) => ({ type, file: posix.join(dir, file) })),
    )
    .filter(({ file }) => inventory.has(file));
  for (const ecosystem of ECOSYSTEMS) {
    const dirs = packages.filter((candidate) => candidate.ecosystem === ecosystem).map(({ dir }) => dir);
    for (const dir of unique(["", ...dirs])) found.push(...(await conventional(inventory, ecosystem, dir)));
  }
  return uniqueBy(found, ({ file }) => file);
}

async function conventional(inventory: Inventory, { conventions = [] }: Ecosystem, dir: string): Promise<EntryPoint[]> {
  const found: EntryPoint[] = [];
  for (const file of inventory.within(dir)) {
    const path = pathBelow(dir, file) as string;
    for (const { type, path: pattern, holds } of conventions) {
      if (pattern.test(path) && isOwn(file) && (!holds || holds.test(await inventory.peek(file, 65_536))))
        found.push({ type, file });
    }
  }
  return found.slice(0, 200);
}
