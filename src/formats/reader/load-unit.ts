import type { SpecSummary } from "../../lists/parse-spec.js";
import type { TaskList, TaskRules } from "../../lists/task-list.js";
import { once } from "../../support/async.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { causeOf } from "../../support/errors.js";
import { TooLargeError } from "../../support/read-file.js";
import type { Combined, FeatureFolder, TaskFile, TaskFormat, Unit, Unread } from "../format.js";
import { plain } from "../plain.js";
import { configuredFileAt, TASK_ROOT_FORMATS } from "./task-file.js";

/** A project's files in a checkout, a worktree or a commit. Paths are from the project's root. */
export interface FileSource {
  /** Tells its files from other projects' in a cache. */
  name: string;
  /** Changes whenever the file does. Undefined where that cannot be promised, and then nothing is cached. */
  versionOf(path: string): string | undefined;
  read(path: string, maxBytes?: number): Promise<Buffer>;
}

export interface ParsedFiles {
  get(key: string, version: string): unknown;
  set(key: string, parsed: unknown, version: string): void;
}

export interface LoadOptions {
  rules: TaskRules;
  cache: ParsedFiles;
  /** Leaves the specs unread. */
  tasksOnly?: boolean;
}

export interface LoadedList {
  unit: Unit;
  from: FileSource;
  file: TaskFile;
  list: TaskList;
}

export interface LoadedFeature {
  unit: Unit;
  folder: FeatureFolder;
  spec?: SpecSummary;
}

export interface LoadedUnit {
  lists: LoadedList[];
  features: LoadedFeature[];
  /** With `file` from the project's root. */
  diagnostics: Diagnostic[];
  unread: Unread[];
  changesAt?: number;
  /** Some file could not be read. */
  hasGaps: boolean;
}

const specParser = once(() => import("../../lists/parse-spec.js"));

/** The one way in which tasks are read: by the scan, from branches and in history. A bad file becomes a diagnostic. */
export async function loadUnit(unit: Unit, from: FileSource, options: LoadOptions): Promise<LoadedUnit> {
  const failures: Diagnostic[] = [];
  const orDiagnostic = async <T>(path: string, parsing: Promise<T>): Promise<T | undefined> => {
    try {
      return await parsing;
    } catch (error) {
      const code = error instanceof TooLargeError ? "too-large" : "unreadable";
      failures.push({ code, file: path, line: 1, message: `not read: ${causeOf(error)}` });
      return undefined;
    }
  };
  const combineFiles = async (part: Unit): Promise<Combined> => {
    const docs = new Map<string, unknown>();
    for (const file of part.files) {
      const doc = await orDiagnostic(file.path, parseFile(file, from, options));
      if (doc !== undefined) docs.set(file.path, doc);
    }
    return part.format.combine(docs, part);
  };

  let { files } = unit;
  let combined = await combineFiles(unit);
  if (!unit.format.roots && isEmpty(combined) && files.some(({ configured }) => configured)) {
    // The format does not know these files after all, so those that the configuration names are plain lists.
    files = files.flatMap(({ path, configured, archived }) => (configured ? configuredFileAt(path, archived) : []));
    combined = await combineFiles({ ...unit, format: plain, files });
  }

  const filesByPath = new Map(files.map((file) => [file.path, file]));
  const lists = combined.lists.map(({ path, list, feature, archived, format }): LoadedList => {
    const listed = filesByPath.get(path) as TaskFile;
    const file = { ...listed, format: format ?? formatByContent(listed, list), archived: archived || listed.archived };
    return { unit, from, list, file: feature === undefined ? file : { ...file, feature, uidPath: feature } };
  });
  const features: LoadedFeature[] = [];
  for (const found of combined.features ?? []) {
    const archived = found.archived || (!unit.feature && files.some((file) => file.archived));
    const folder = { ...found, format: formatOfFeature(found.format ?? unit.format, lists), archived };
    const path = options.tasksOnly ? undefined : folder.spec;
    const spec = path ? await orDiagnostic(path, parseSpecFile(path, from, options)) : undefined;
    features.push({ unit, folder, spec });
  }
  const diagnostics = [...failures, ...(combined.diagnostics ?? [])];
  const { unread = [], changesAt } = combined;
  return { lists, features, diagnostics, unread, changesAt, hasGaps: failures.length > 0 };
}

/** What a format makes of one file. It throws where the file cannot be read. */
export function parseFile(
  { path, format }: Pick<TaskFile, "path" | "format">,
  from: FileSource,
  { rules, cache }: LoadOptions,
): Promise<unknown> {
  const parse = async (): Promise<unknown> => format.parse(await from.read(path, format.maxBytes), path, rules);
  return cached(cache, `${format.name} ${from.name}/${path}`, from.versionOf(path), parse);
}

function parseSpecFile(path: string, from: FileSource, { cache }: LoadOptions): Promise<SpecSummary> {
  const parse = async (): Promise<SpecSummary> => (await specParser()).parseSpec(await from.read(path));
  return cached(cache, `spec ${from.name}/${path}`, from.versionOf(path), parse);
}

async function cached<T>(
  cache: ParsedFiles,
  key: string,
  version: string | undefined,
  parse: () => Promise<T>,
): Promise<T> {
  const known = version && cache.get(key, version);
  if (known) return known as T;
  const parsed = await parse();
  if (version) cache.set(key, parsed, version);
  return parsed;
}

function formatByContent({ format, checklist }: TaskFile, list: TaskList): TaskFormat {
  return (format === plain && !checklist && TASK_ROOT_FORMATS.find(({ roots }) => roots.recognises?.(list))) || format;
}

function formatOfFeature(byFolder: TaskFormat, lists: LoadedList[]): TaskFormat {
  return (byFolder === plain && lists.find(({ file }) => file.format !== plain)?.file.format) || byFolder;
}

function isEmpty({ lists, features = [], unread = [] }: Combined): boolean {
  return lists.length + features.length + unread.length === 0;
}

const VERSIONS_KEPT = 4;

/** Holds the last few versions of each file, for reading a project from commit to commit. */
export function lastVersions(): ParsedFiles {
  const files = new Map<string, { version: string; parsed: unknown }[]>();
  return {
    get: (key, version) => files.get(key)?.find((entry) => entry.version === version)?.parsed,
    set: (key, parsed, version) =>
      files.set(key, [{ version, parsed }, ...(files.get(key) ?? [])].slice(0, VERSIONS_KEPT)),
  };
}
