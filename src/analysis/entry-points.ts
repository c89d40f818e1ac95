import { uniqueBy } from "../support/collections.js";
import type { Part } from "./components.js";
import type { EntryPoint } from "./report.js";

/** In the order of the parts. Each is a file that exists. */
export function entryPointsOf(parts: Part[]): EntryPoint[] {
  const found = parts.flatMap(({ folder, entryPoints = [] }) =>
    entryPoints
      .filter(({ file }) => folder.has(file))
      .map(({ type, file }) => ({
        type: file.endsWith(".html") ? ("web" as const) : type,
        file: folder.fromRoot(file),
      })),
  );
  return uniqueBy(found, ({ file }) => file);
}
