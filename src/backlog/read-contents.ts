import { type FileSource, type LoadOptions, loadUnit } from "../formats/reader/load-unit.js";
import { append } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below } from "../support/paths.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Contents } from "./portfolio.js";

/** Reads all units of a project, and adds what was odd to `diagnostics`. */
export async function readContents(
  project: Project,
  from: FileSource,
  options: LoadOptions,
  diagnostics: Diagnostic[],
): Promise<Contents> {
  const contents: Contents = { sources: [], features: [], hints: [] };
  for (const unit of project.units) {
    const loaded = await loadUnit(unit, from, options);
    append(contents.sources, loaded.lists);
    append(contents.features, loaded.features);
    append(contents.hints, loaded.hints);
    for (const problem of loaded.diagnostics) diagnostics.push({ ...problem, file: below(project.path, problem.file) });
  }
  return contents;
}
