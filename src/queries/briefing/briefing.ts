import { originOf } from "../../backlog/items.js";
import type { ProjectWork, Task } from "../../backlog/work.js";
import { filesIn } from "../../planning/review/named-files.js";
import { unique, uniqueBy } from "../../support/collections.js";
import { causeOf } from "../../support/errors.js";
import { below, foldersAbove } from "../../support/paths.js";
import type { Excerpt } from "./excerpts.js";
import { ProjectFiles } from "./project-files.js";
import { quoteContext } from "./task-context.js";

export interface NamedFile {
  /** From the project's root. */
  path: string;
  exists: boolean;
}

/** What one needs to know to start on a task. */
export interface Briefing {
  /** What is written under it. */
  details: string;
  context: Excerpt[];
  files: NamedFile[];
  notes: string[];
}

const MOST_FILES = 40;

export async function briefTask(
  work: ProjectWork,
  task: Task,
  disk: ProjectFiles = new ProjectFiles(work.project),
): Promise<Briefing> {
  const failures: string[] = [];
  const readNotes = (one: Task): Promise<string> =>
    readDetails(work, one).catch((error) => {
      failures.push(`${one.item.file} could not be read again: ${causeOf(error)}.`);
      return "";
    });
  const details = await readNotes(task);
  const criteria = findSubtasks(work, task).filter(({ item }) => item.criterion);
  const own = [task.item.title, details, ...criteria.map(({ item }) => item.title)];
  const texts = [...(task.item.labels ?? []), ...own];
  for (let { parent } = task; parent; parent = parent.parent)
    texts.push(...(parent.item.labels ?? []), parent.item.title, await readNotes(parent));
  const { context, notes } = await quoteContext(work, task, texts, disk);
  const mentions = own.flatMap((text) => text.split("\n")).map(filesIn);
  const named = unique(mentions.flatMap((mention) => mention.named));
  const created = new Set(mentions.flatMap((mention) => mention.created));
  const files = await Promise.all(
    named.slice(0, MOST_FILES).map((path) => locateFile(disk, task, path, created.has(path))),
  );
  if (named.length > MOST_FILES)
    notes.push(`The task names ${named.length} files. The first ${MOST_FILES} are listed.`);
  return { details, context, files: uniqueBy(files, ({ path }) => path), notes: unique([...failures, ...notes]) };
}

/** At any depth. */
export function findSubtasks(work: ProjectWork, task: Task): Task[] {
  const family = new Set<Task | undefined>([task]);
  const inList = work.files.find(({ source }) => source === task.source)?.tasks ?? [];
  return inList.filter((other) => family.has(other.parent) && family.add(other));
}

async function readDetails(work: ProjectWork, task: Task): Promise<string> {
  const { file, unit, from } = originOf(task);
  const { written } = task;
  return file.format.details({
    task: written,
    subtasks: findSubtasks(work, task).map((subtask) => subtask.written),
    path: written.path ?? file.path,
    unit,
    read: (path) => from.read(path, file.format.maxBytes),
  });
}

/** A task may name a file from the project's root, from its package or from its feature's folder. */
async function locateFile(disk: ProjectFiles, task: Task, named: string, isToCreate: boolean): Promise<NamedFile> {
  const folders = ["", ...foldersAbove(task.written.path ?? task.source.file.path)];
  const found =
    folders.map((folder) => below(folder, named)).find((path) => disk.has(path)) ??
    (isToCreate ? undefined : await disk.findByEnding(named));
  return { path: found ?? named, exists: found !== undefined };
}
