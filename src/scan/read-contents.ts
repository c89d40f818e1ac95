import type { Contents, Source } from "../backlog/portfolio.js";
import type { Project } from "../discovery/project.js";
import { once } from "../support/async.js";
import { causeOf } from "../support/causes.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below } from "../support/paths.js";
import { readBytes, TooLargeError } from "../support/read-file.js";
import type { SpecSummary } from "../tasks/parse-spec.js";
import type { TaskList, TaskRules } from "../tasks/task-list.js";
import type { Cache } from "../workspace/cache.js";
import type { Survey } from "./survey.js";

export type ParsedFile = TaskList | SpecSummary;

interface Reading {
  rules: TaskRules;
  cache: Cache<ParsedFile>;
  stamps: Survey["stamps"];
}

interface Kind<T> {
  name: string;
  parse(bytes: Buffer, rules: TaskRules): Promise<T>;
  pack(parsed: T): ParsedFile;
  unpack(cached: never): T;
}

// A repeat scan parses nothing, so it need not load the parsers.
const taskParser = once(() => import("../tasks/parse-tasks.js"));
const specParser = once(() => import("../tasks/parse-spec.js"));

const TASKS: Kind<TaskList> = {
  name: "tasks",
  parse: async (bytes, rules) => (await taskParser()).parseTaskFile(bytes, rules),
  pack: (list) => list,
  unpack: (list) => list,
};
const SPEC: Kind<SpecSummary> = {
  name: "spec",
  parse: async (bytes) => (await specParser()).parseSpec(bytes),
  pack: (summary) => summary,
  unpack: (summary) => summary,
};

/** Parses a project's task files and specs, or takes them from the cache. A bad file becomes a diagnostic. */
export async function readContents(
  project: Project,
  { rules, cache, stamps }: Reading,
  diagnostics: Diagnostic[],
): Promise<Contents> {
  const read = async <T>(kind: Kind<T>, path: string): Promise<T | undefined> => {
    const absolute = `${project.dir}/${path}`;
    const key = `${kind.name} ${absolute}`;
    try {
      const stamp = stamps.get(absolute);
      const cached = stamp && cache.get(key, stamp);
      if (cached) return kind.unpack(cached as never);
      const parsed = await kind.parse(readBytes(absolute), rules);
      if (stamp) cache.set(key, kind.pack(parsed), stamp);
      return parsed;
    } catch (error) {
      const code = error instanceof TooLargeError ? "too-large" : "unreadable";
      diagnostics.push({ code, file: below(project.path, path), line: 1, message: `not read: ${causeOf(error)}` });
      return undefined;
    }
  };

  const sources: Source[] = [];
  for (const file of project.layout.taskFiles) {
    const list = await read(TASKS, file.path);
    if (list) sources.push({ file, list, read: () => readBytes(`${project.dir}/${file.path}`) });
  }
  const features: Contents["features"] = [];
  for (const folder of project.layout.features) {
    features.push({ folder, spec: folder.spec ? await read(SPEC, folder.spec) : undefined });
  }
  return { sources, features };
}
