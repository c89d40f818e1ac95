import { statSync } from "node:fs";
import type { Contents, Source } from "../backlog/portfolio.js";
import type { Project } from "../discovery/project.js";
import { once } from "../support/async.js";
import { causeOf } from "../support/causes.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below } from "../support/paths.js";
import { readBytes, TooLargeError } from "../support/read-file.js";
import type { SpecSummary } from "../tasks/parse-spec.js";
import type { TaskList, TaskRules } from "../tasks/task-list.js";
import { type Cache, stampOf } from "../workspace/cache.js";

export type ParsedFile = TaskList | SpecSummary;

// A repeat scan parses nothing, so it need not load the parsers.
const taskParser = once(() => import("../tasks/parse-tasks.js"));
const specParser = once(() => import("../tasks/parse-spec.js"));

/** Parses a project's task files and specs, or takes them from the cache. A bad file becomes a diagnostic. */
export async function readContents(
  project: Project,
  rules: TaskRules,
  cache: Cache<ParsedFile>,
  diagnostics: Diagnostic[],
): Promise<Contents> {
  const read = async <T extends ParsedFile>(
    kind: string,
    path: string,
    parse: (bytes: Buffer) => Promise<T>,
  ): Promise<T | undefined> => {
    const absolute = `${project.dir}/${path}`;
    const key = `${kind} ${absolute}`;
    try {
      const stamp = stampOf(statSync(absolute));
      const cached = stamp && (cache.get(key, stamp) as T | undefined);
      if (cached) return cached;
      const parsed = await parse(readBytes(absolute));
      if (stamp) cache.set(key, parsed, stamp);
      return parsed;
    } catch (error) {
      const code = error instanceof TooLargeError ? "too-large" : "unreadable";
      diagnostics.push({ code, file: below(project.path, path), line: 1, message: `not read: ${causeOf(error)}` });
      return undefined;
    }
  };

  const sources: Source[] = [];
  for (const file of project.layout.taskFiles) {
    const list = await read("tasks", file.path, async (bytes) => (await taskParser()).parseTaskFile(bytes, rules));
    if (list) sources.push({ file, list, read: () => readBytes(`${project.dir}/${file.path}`) });
  }
  const features: Contents["features"] = [];
  for (const folder of project.layout.features) {
    const spec = folder.spec
      ? await read("spec", folder.spec, async (bytes) => (await specParser()).parseSpec(bytes))
      : undefined;
    features.push({ folder, spec });
  }
  return { sources, features };
}
