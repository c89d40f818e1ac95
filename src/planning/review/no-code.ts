import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ProjectWork, Task } from "../../backlog/portfolio.js";
import { checkoutPaths, committedPaths, definedAmong, ignoredAmong } from "../../git/known-paths.js";
import { GitNotes, repositoriesOf } from "../../git/project-repositories.js";
import { shallowCommits } from "../../git/refs.js";
import { GitError } from "../../git/run-git.js";
import { mapFewAtOnce } from "../../support/async.js";
import { append, groupBy } from "../../support/collections.js";
import { relativePath } from "../../support/paths.js";
import { FilesOnDisk } from "./files-on-disk.js";
import { KnownFiles, nameIn } from "./known-files.js";
import { filesIn } from "./named-files.js";
import { creatorsAmong, groupsOf, isOpen, subjectOfGroup } from "./reviewed-tasks.js";

export interface TasksWithoutCode {
  /** Each with the files that it was to create, as it spells them. */
  tasks: Map<Task, string[]>;
  notes: string[];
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
/** With more than this many findings, which are also most of what it could give, a list is about other repositories. */
const MOST_IN_A_LIST = 20;

/** Finds the ticked tasks whose file to create has never existed. */
export async function findTasksWithoutCode(works: readonly ProjectWork[]): Promise<TasksWithoutCode> {
  const notes = new GitNotes();
  const found: Candidate[] = [];
  const looks = new Map(works.map((work) => [work.project, { work, candidates: candidatesIn(work) }]));
  const { groups } = repositoriesOf([...looks].flatMap(([project, look]) => (look.candidates.length ? project : [])));
  await mapFewAtOnce(groups, async ({ repository, members }) => {
    const own = members.flatMap(({ project }) => looks.get(project) ?? []);
    const candidates = own.flatMap((look) => look.candidates);
    const planned = own.flatMap(({ work }) => work.tasks.flatMap(({ item }) => filesIn(item.title).named));
    try {
      if (shallowCommits(repository).size) throw new GitError("the clone is shallow");
      append(found, await neverMade(repository.top, candidates, planned));
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      notes.add(members, `ticked tasks were not checked for code, as ${error.message}`);
    }
  });

  const result: TasksWithoutCode = { tasks: new Map(), notes: notes.lines() };
  for (const [{ uid, creators }, own] of groupBy(found, ({ list }) => list)) {
    if (own.length > MOST_IN_A_LIST && own.length * 2 > creators)
      result.notes.push(`${uid}: the files of ${own.length} ticked tasks never existed here. Is its code elsewhere?`);
    else for (const { task, files } of own) result.tasks.set(task, files);
  }
  result.notes.sort();
  return result;
}

function candidatesIn(work: ProjectWork): Candidate[] {
  const disk = new FilesOnDisk(work.project);
  return groupsOf(work).flatMap((group) => {
    const ticked = creatorsAmong(group.tasks).filter(({ task }) => !isOpen(task));
    if (ticked.length === 0) return [];
    const list = { uid: subjectOfGroup(work, group).uid, creators: ticked.length };
    return ticked.flatMap(({ task, created, symbols }) => {
      const places = created.flatMap((name) => disk.placesOf(task, name));
      if (places.some((path) => disk.statsOf(path) || disk.isOutOfSight(path))) return [];
      if (EXPLAINED.test(task.item.title) || created.some((name) => NAME_TO_FILL_IN.test(name))) return [];
      return {
        task,
        files: created,
        places: places.map((path) => join(work.project.dir, path)),
        symbols: created.flatMap((path) => symbolsFor(path, symbols)),
        list,
      };
    });
  });
}

/** "UserCart" and "user_cart" for "user-cart.ts". A test's names are those of the code that it tests. */
function symbolsFor(path: string, written: string[]): string[] {
  const { words, kind } = nameIn(path);
  if (kind !== "code") return [];
  return words.length > 1 ? [...written, words.join(""), words.join("_")] : written;
}

async function neverMade(top: string, candidates: Candidate[], planned: string[]): Promise<Candidate[]> {
  const present = await checkoutPaths(top);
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
