import { existsSync } from "node:fs";
import { join } from "node:path";
import type { PartInputs } from "../../backlog/project-part.js";
import type { ProjectWork, Task } from "../../backlog/work.js";
import { refPaths } from "../../git/head.js";
import { checkoutPaths, committedPaths, definedAmong, ignoredAmong } from "../../git/known-paths.js";
import type { GitNote } from "../../git/project-repositories.js";
import { groupBy, unique } from "../../support/collections.js";
import { GitError } from "../../support/errors.js";
import { folderOf, relativePath } from "../../support/paths.js";
import { FilesOnDisk } from "./files-on-disk.js";
import { KnownFiles, nameIn } from "./known-files.js";
import { filesIn } from "./named-files.js";
import { creatorsAmong, groupsOf, isOpen, subjectOfGroup } from "./reviewed-tasks.js";

export interface TasksWithoutCode {
  /** Each with the files that it was to create, as it spells them. */
  tasks: Map<Task, string[]>;
  notes: GitNote[];
  /** On lists whose code may be in another repository. */
  remarks: string[];
}

/** A ticked task whose files to create are not on disk. */
interface Candidate {
  task: Task;
  files: string[];
  /** Where they would be, as absolute paths. */
  places: string[];
  /** What its code would be called. */
  symbols: string[];
  /** Its feature or list, and how many ticked tasks there were to create files. */
  list: { uid: string; creators: number };
}

/** The author has said why there is no such file. */
const EXPLAINED =
  /\b(?:deferred|skip(?:ped)?|n\/a|not (?:needed|required)|no longer|obsolete|superseded|instead|inlined?|(?:covered|replaced|handled) (?:by|in)|(?:merged|folded|moved) (?:in)?to|renamed|already|temporary|throwaway|if (?:needed|required|necessary))\b|\((?:optional|or |(?:completed?|done|implemented) ?[-–—:])|~~/i;
/** "migrations/XXXX_add_carts.sql" */
const NAME_TO_FILL_IN = /xxx|yyyy|nnn|timestamp/i;
/** "Add a field to the client in src/client.ts" expects the file, which may then be in another repository. */
const ADDS_TO = /^\W*(?:\[\w+\] )*add\b.* to /i;
/** Documents, settings and shell scripts are often written by a program, or kept elsewhere. */
const NOT_SOURCE = /\.(?:mdx?|rst|txt|jsonc?|ya?ml|toml|xml|ini|cfg|conf|properties|sh|bash|ps1|bat)$/i;
/** "`TestCartTotal`", "`test_cart_total`" */
const TEST_NAME = /(?<=`)(?:Test[A-Z]|test_)\w+(?=`)/g;
/** With more than this many findings, which are also most of what it could give, a list is about other repositories. */
const MOST_IN_A_LIST = 20;

/** Finds the ticked tasks whose file to create has never existed. */
export async function findTasksWithoutCode(inputs: PartInputs): Promise<TasksWithoutCode> {
  const work = await inputs.work();
  const result: TasksWithoutCode = { tasks: new Map(), notes: [], remarks: [] };
  const disk = new FilesOnDisk(work.project);
  const candidates = candidatesIn(work, disk);
  inputs.dependOn(disk.probed);
  const checkout = candidates.length ? await inputs.checkout() : undefined;
  if (!checkout) return result;
  try {
    if ((await checkout.head()).shallow.length) throw new GitError("the clone is shallow");
    const { top } = checkout.repository;
    const present = await checkoutPaths(top);
    const planned = work.tasks.flatMap(({ item }) => filesIn(item.title).named);
    const missing = await neverMade(top, candidates, planned, present);
    const found = missing.filter(({ task, files }) => !files.some((file) => isInNeighbour(task, file, disk)));
    inputs.dependOn(disk.probed);
    // A file that comes or goes anywhere can change the answer. An edit or a fetch can only take a finding away.
    inputs.dependOn(
      unique([...present.map(folderOf), ...(found.length ? present : [])]).map((path) => join(top, path)),
    );
    if (found.length) inputs.dependOn(refPaths(checkout.repository));
    for (const [{ uid, creators }, own] of groupBy(found, ({ list }) => list)) {
      if (own.length > MOST_IN_A_LIST && own.length * 2 > creators)
        result.remarks.push(
          `${uid}: the files of ${own.length} ticked tasks never existed here. Is its code elsewhere?`,
        );
      else for (const { task, files } of own) result.tasks.set(task, files);
    }
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    inputs.doNotKeep();
    result.notes.push({
      project: work.project.name,
      reason: `ticked tasks were not checked for code, as ${error.message}`,
    });
  }
  return result;
}

function candidatesIn(work: ProjectWork, disk: FilesOnDisk): Candidate[] {
  return groupsOf(work).flatMap((group) => {
    const ticked = creatorsAmong(group.tasks).filter(({ task }) => !isOpen(task));
    if (ticked.length === 0) return [];
    const list = { uid: subjectOfGroup(work, group).uid, creators: ticked.length };
    return ticked.flatMap(({ task, named, created, symbols }) => {
      // Another file in the title may be where the work went.
      if (named.length > created.length || !created.every(isSourcePath) || ADDS_TO.test(task.item.title)) return [];
      const places = created.flatMap((name) => disk.placesOf(task, name));
      if (places.some((path) => disk.statsOf(path) || disk.isOutOfSight(path))) return [];
      if (EXPLAINED.test(task.item.title)) return [];
      return {
        task,
        files: created,
        places: places.map((path) => join(work.project.dir, path)),
        symbols: [...created.flatMap((path) => symbolsFor(path, symbols)), ...(task.item.title.match(TEST_NAME) ?? [])],
        list,
      };
    });
  });
}

function isSourcePath(path: string): boolean {
  return path.includes("/") && !NOT_SOURCE.test(path) && !NAME_TO_FILL_IN.test(path);
}

/** Planned files often end up as one: "report_test.go" has the `TestWriteJSON` that was meant for "json_test.go". */
function isInNeighbour(task: Task, file: string, disk: FilesOnDisk): boolean {
  const { words, kind } = nameIn(file);
  const name = new RegExp(words.join("s?[ _.-]?"), "i");
  return disk
    .placesOf(task, file)
    .flatMap((place) => disk.pathsBelow(folderOf(place)))
    .some((path) => nameIn(path).kind === kind && name.test(disk.textOf(path)));
}

/** "UserCart" and "user_cart" for "user-cart.ts". A test's names are those of the code that it tests. */
function symbolsFor(path: string, written: string[]): string[] {
  const { words, kind } = nameIn(path);
  if (kind !== "code") return [];
  return words.length > 1 ? [...written, words.join(""), words.join("_")] : written;
}

async function neverMade(
  top: string,
  candidates: Candidate[],
  planned: string[],
  present: string[],
): Promise<Candidate[]> {
  const known = new KnownFiles(planned).add(present);
  const missing = candidates.filter(({ files }) => !files.some((file) => known.mayHave(file)));
  // Most were only moved, which spares reading the whole history.
  if (missing.length === 0) return [];
  known.add(await committedPaths(top));
  // Git does not list the files of a repository inside this one, and a task may name them from there.
  const holdsOthers = existsSync(join(top, ".gitmodules")) || present.some((path) => path.endsWith("/"));
  const mayExist = (file: string): boolean =>
    known.mayHave(file) || (holdsOthers && !known.hasFolder(file.split("/")[0] as string));
  const unknown = missing.filter(({ files }) => !files.some(mayExist));
  const pathsOf = ({ places }: Candidate): string[] => places.map((place) => relativePath(top, place));
  const ignored = await ignoredAmong(top, unknown.flatMap(pathsOf));
  const tracked = unknown.filter((candidate) => !pathsOf(candidate).some((path) => ignored.has(path)));
  const defined = await definedAmong(
    top,
    tracked.flatMap(({ symbols }) => symbols),
  );
  return tracked.filter(({ symbols }) => !symbols.some((symbol) => defined.has(symbol)));
}
