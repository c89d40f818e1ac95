import { getOrCreate } from "../support/collections.js";
import type { Inventory } from "./inventory.js";
import type { FoundPackage } from "./packages.js";
import type { Report } from "./report.js";

const KEY_FILE =
  /^(?:readme|licen[cs]e|contributing|changelog|dockerfile|(?:docker-)?compose|makefile|justfile|taskfile|\.env\.(?:example|sample))(?:\.\w+)?$/i;
/** Folders that only hold the ones that matter. */
const CONTAINER = /^(?:apps|packages|services|crates|libs|modules|app-modules|plugins|cmd|src|internal)$/;

export function structureOf(inventory: Inventory, packages: FoundPackage[]): Report["structure"] {
  const sizes = new Map<string, Report["structure"]["sizes"][number]>();
  for (const [file, bytes] of inventory.sizes()) {
    const [top, second, ...rest] = file.split("/") as [string, ...string[]];
    for (const path of [second && top, rest.length > 0 && CONTAINER.test(top) && `${top}/${second}`]) {
      if (!path) continue;
      const size = getOrCreate(sizes, path, () => ({ path, files: 0, bytes: 0 }));
      size.files++;
      size.bytes += bytes;
    }
  }
  const rootFiles = inventory.paths.filter((path) => !path.includes("/"));
  return {
    directories: [...sizes.keys()].filter((path) => !path.includes("/")),
    root_files: rootFiles,
    key_files: rootFiles.filter((name) => KEY_FILE.test(name) || packages.some(({ path }) => path === name)),
    sizes: [...sizes.values()],
  };
}
