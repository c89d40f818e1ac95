import type { PartInputs } from "../../backlog/project-part.js";
import type { Task } from "../../backlog/work.js";
import { count, unique } from "../../support/collections.js";
import { debug } from "../../support/messages.js";
import { below, folderOf } from "../../support/paths.js";
import { timestamp } from "../../support/time.js";
import { Cache } from "../../workspace/cache.js";
import { FilesOnDisk } from "./files-on-disk.js";
import type { FileEvidence } from "./finding.js";
import { filesIn, foldersToSetUp, ownedPaths } from "./named-files.js";
import type { Arrival, Request } from "./new-files.js";
import { creatorsAmong, groupsOf, isNotStarted, isOpen, type TaskGroup } from "./reviewed-tasks.js";

export interface BuiltGroup extends TaskGroup {
  built: Map<Task, FileEvidence[]>;
  isMostlyBuilt: boolean;
}

/** An open task whose files are all on disk. Only git can tell whether they are new. */
interface Candidate {
  task: Task;
  files: { named: string; path: string }[];
}

/** Finds the open tasks whose files to create have appeared since they were written, in groups with a `wanted` task. */
export async function findBuiltGroups(inputs: PartInputs, wanted: (task: Task) => boolean): Promise<BuiltGroup[]> {
  const work = await inputs.work();
  const disk = new FilesOnDisk(work.project);
  const groups = groupsOf(work, { withParked: true }).filter(({ tasks }) => tasks.some(wanted));
  const looks = groups.map((group) => ({ group, ...candidatesIn(group, disk) }));
  const candidates = looks.flatMap((look) => [...look.candidates, ...ownersIn(look.group, disk)]);
  const newFiles = await newFilesOf(inputs, candidates, disk).catch((error: Error) => {
    debug("error", `ignored: ${error.message}`);
    inputs.doNotKeep();
    return new Map<Task, FileEvidence[]>();
  });
  inputs.dependOn(disk.probed);
  return looks.flatMap(({ group, candidates, missing }) => {
    const built = new Map<Task, FileEvidence[]>();
    for (const task of group.tasks) if (newFiles.has(task)) built.set(task, newFiles.get(task) as FileEvidence[]);
    // A folder that was set up, or a work package's own files, say nothing about the other tasks.
    const creators = new Set(candidates.map(({ task }) => task).filter((task) => built.has(task)));
    const isMostlyBuilt = !!group.feature && isMost(group.tasks.filter(isOpen), creators, missing);
    return built.size ? [{ ...group, built, isMostlyBuilt }] : [];
  });
}

/** `missing` of the open tasks still lack a file to create. */
function isMost(open: Task[], built: ReadonlySet<Task>, missing: number): boolean {
  if (built.size >= 2 && built.size >= open.length * 0.6) return true;
  // Many tasks create no file, so two in three of those that do are enough.
  if (built.size < 5 || built.size < missing * 2) return false;
  // Unless the new files are only a small part of the work, or the scaffolding at the top of the list.
  const made = new Set([...built].flatMap(({ item }) => filesIn(item.title).created));
  const inNewFiles = count(open, ({ item }) => filesIn(item.title).named.some((name) => made.has(name)));
  return inNewFiles >= open.length / 4 && open.findLastIndex((task) => built.has(task)) >= open.length / 2;
}

function candidatesIn({ tasks }: TaskGroup, disk: FilesOnDisk): { candidates: Candidate[]; missing: number } {
  const candidates: Candidate[] = [];
  let missing = 0;
  for (const { task, named, created, symbols } of tasks.some(isNotStarted) ? creatorsAmong(tasks) : []) {
    if (!isNotStarted(task) || task.written.files) continue;
    const files = created.map((name) => ({ named: name, path: disk.findFilled(task, name) ?? "" }));
    const hasSymbol = (symbol: string): boolean => files.some(({ path }) => disk.mentions(path, symbol));
    if (files.some(({ path }) => !path)) missing++;
    else if (named.every((name) => disk.find(task, name)) && (symbols.length === 0 || symbols.some(hasSymbol)))
      candidates.push({ task, files });
  }
  return { candidates, missing };
}

/** The tasks whose own files, or whose folders to set up, have all filled. Only the first to name one makes it. */
function ownersIn({ tasks }: TaskGroup, disk: FilesOnDisk): Candidate[] {
  const seen = new Set<string>();
  return (tasks.some(isNotStarted) ? tasks : []).flatMap((task) => {
    const names = task.written.files ? ownedPaths(task.written.files) : foldersToSetUp(task.item.title);
    const isFirst = names.length > 0 && names.every((name) => !seen.has(name));
    for (const name of names) seen.add(name);
    if (!isFirst || !isNotStarted(task) || task.item.branch) return [];
    const files = names.map((named) => ({ named, path: disk.findFilled(task, named) ?? "" }));
    return files.every(({ path }) => path) ? { task, files } : [];
  });
}

/** The candidates whose files are all newer than they are. */
async function newFilesOf(
  part: PartInputs,
  candidates: Candidate[],
  disk: FilesOnDisk,
): Promise<Map<Task, FileEvidence[]>> {
  const newFiles = new Map<Task, FileEvidence[]>();
  const checkout = candidates.length ? await part.checkout() : undefined;
  const tip = (await checkout?.head())?.commit;
  if (!checkout || !tip) return newFiles;
  const { repository, prefix } = checkout;
  const requests = candidates.flatMap(({ task: { written, source }, files }) =>
    files.map(
      ({ named, path }): Request => ({
        list: below(prefix, written.path ?? source.file.path),
        path: below(prefix, path),
        named,
        maxListBytes: source.file.format.maxBytes,
      }),
    ),
  );
  const cache = new Cache<(Arrival | null)[]>(part.portfolio.workspace, part.project, "new-files");
  const key = requests[0]?.list ?? "";
  const paths = candidates.flatMap(({ files }) => files.map(({ path }) => path));
  const inputs = [tip, requests, unique(paths.flatMap(ignoreFilesOf)).map((path) => disk.statsOf(path)?.mtimeMs)];
  let arrivals = cache.get(key, inputs);
  if (!arrivals) {
    arrivals = await (await import("./new-files.js")).arrivalsOf(repository, tip, requests);
    cache.set(key, arrivals, inputs);
    cache.save();
  }
  const queue = arrivals.values();
  for (const { task, files } of candidates) {
    const found = files.flatMap(({ path }): FileEvidence[] => {
      const arrival = queue.next().value;
      if (arrival?.commit) return [{ path, commit: arrival.commit, added_at: timestamp(arrival.at) }];
      return arrival && (disk.statsOf(path)?.mtimeMs ?? 0) > arrival.at ? [{ path }] : [];
    });
    if (found.length === files.length) newFiles.set(task, found);
  }
  return newFiles;
}

function ignoreFilesOf(path: string): string[] {
  return path ? [below(folderOf(path), ".gitignore"), ...ignoreFilesOf(folderOf(path))] : [];
}
