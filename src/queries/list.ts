import type { Item } from "../backlog/backlog.js";
import type { ProjectNames } from "../backlog/choose-projects.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import { countFaults, faultsNote } from "../backlog/faults.js";
import { originOf } from "../backlog/items.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { unreadNotes } from "../backlog/unread/unread.js";
import type { ProjectWork, Task } from "../backlog/work.js";
import { gitNoteLines } from "../git/project-repositories.js";
import type { Priority } from "../lists/task-list.js";
import { append, getOrCreate, groupBy, sum } from "../support/collections.js";
import { isAssignedTo, matchesFilter, type StatusFilter, searchText, wordsOf } from "./filter.js";
import { NO_LISTS } from "./next.js";
import { outlinePart } from "./outline.js";
import { tasksOfFeature } from "./resolve-ref.js";

export interface ListQuery {
  words?: string;
  project?: ProjectNames;
  assignee?: string;
  /** Also search the notes under each task. */
  notes?: boolean;
  feature?: string;
  status?: StatusFilter;
  priority?: Priority;
  label?: string;
  ready?: boolean;
  archived?: boolean;
  criteria?: boolean;
  limit?: number;
  offset?: number;
}

export interface ListAnswer {
  items: Item[];
  /** How many match, on all pages. */
  total: number;
  offset: number;
  /** Why no task is listed. Left out when one matches. */
  why_none?: string;
  notes: string[];
}

export async function listTasks(portfolio: Portfolio, query: ListQuery): Promise<ListAnswer> {
  const projects = projectsWithin(portfolio, query.project);
  const works = await portfolio.works(projects);
  const { feature, assignee } = query;
  const inScope = feature === undefined ? works.flatMap((work) => work.tasks) : tasksOfFeature(works, feature);
  const tasks = assignee === undefined ? inScope : inScope.filter((task) => isAssignedTo(task, assignee));
  const filter = { ...query, words: wordsOf(query.words ?? ""), status: query.status ?? "open" };
  const searchesNotes = query.notes && filter.words.length > 0;
  const notes = searchesNotes
    ? await readNotes(
        tasks.filter(({ item }) => matchesFilter(item, { ...filter, words: [] })),
        works,
      )
    : undefined;
  const textOf = (item: Item): string => (notes ? `${searchText(item)} ${notes.get(item)}` : searchText(item));
  const matching = tasks.map(({ item }) => item).filter((item) => matchesFilter(item, filter, textOf));
  const offset = query.offset ?? 0;
  const items = matching.slice(offset, offset + (query.limit ?? Infinity));
  const listed = new Set(items);
  const outlines = matching.length ? undefined : await portfolio.partOfEach(outlinePart, projects);
  const unread = outlines ? await unreadNotes(portfolio, projects) : [];
  const faults = sum(works, (work) => countFaults(work, ({ item }) => listed.has(item)));
  const hint = filter.words.length > 0 && !query.notes ? " --notes also searches the notes under each task." : "";
  const noMatch = `No ${filter.status === "open" ? "open " : ""}task matches${unread.length ? " in what could be read" : ""}.${hint}`;
  return {
    items,
    total: matching.length,
    offset,
    why_none: outlines && (unread.length || outlines.some(({ hasLists }) => hasLists) ? noMatch : NO_LISTS),
    notes: [
      ...gitNoteLines(works.flatMap(({ notes }) => notes)),
      ...faultsNote(portfolio, projects, faults),
      ...unread,
    ],
  };
}

/** What is written under each task, in lower case. Each file is read once. */
async function readNotes(tasks: Task[], works: ProjectWork[]): Promise<Map<Item, string>> {
  const subtasks = groupBy(
    works.flatMap((work) => work.tasks),
    ({ parent }) => parent,
  );
  const notes = new Map<Item, string>();
  for (const [{ file, unit, from }, own] of groupBy(tasks, originOf)) {
    const files = new Map<string, Promise<Buffer>>();
    const read = (path: string): Promise<Buffer> =>
      getOrCreate(files, path, async () => from.read(path, file.format.maxBytes));
    for (const task of own) {
      const tree = [task];
      for (const above of tree) append(tree, subtasks.get(above) ?? []);
      const request = {
        task: task.written,
        subtasks: tree.slice(1).map(({ written }) => written),
        path: task.written.path ?? file.path,
        unit,
        read,
      };
      notes.set(task.item, (await file.format.details(request)).normalize().toLowerCase());
    }
  }
  return notes;
}
