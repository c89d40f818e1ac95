import { once } from "../../support/async.js";
import { getOrCreate, groupBy } from "../../support/collections.js";
import { calendarIn } from "../../support/time.js";
import { type DashboardData, type LiveUpdate, type PageTask, type ProjectTasks, unpackTasks } from "../data.js";

interface TaskIndex {
  all: PageTask[];
  byUid: Map<string, PageTask>;
  byParent: Map<string | undefined, PageTask[]>;
}

export function block<T>(id: string): T {
  return JSON.parse(document.getElementById(id)?.textContent ?? "");
}

export let data: DashboardData = block("data");
export let dayOf = calendarIn(data.timezone);

const tasksByProject = once(
  () => new Map(block<ProjectTasks[]>("tasks").map((packed) => [packed.project, unpackTasks(packed)])),
);
const indexes = new Map<DashboardData, TaskIndex>();

/** The tasks follow the script in the file, so ask for them only once the page has loaded. */
export function tasks(): TaskIndex {
  return getOrCreate(indexes, data, () => {
    const all = data.projects.flatMap(({ project }) => tasksByProject().get(project) ?? []);
    return { all, byUid: new Map(all.map((task) => [task.uid, task])), byParent: groupBy(all, ({ parent }) => parent) };
  });
}

export function applyUpdate(update: LiveUpdate): void {
  for (const packed of update.tasks) tasksByProject().set(packed.project, unpackTasks(packed));
  data = update.data;
  dayOf = calendarIn(data.timezone);
  indexes.clear();
}

export function number(amount: number): string {
  return amount.toLocaleString("en");
}
