import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Tool, Trial } from "./tool.js";

interface Listed {
  id: string;
  title: string;
  status: string;
  parentTaskId: string | null;
}

interface Setup {
  /** For `backlog init`. */
  flags?: string[];
  config?: string;
  /** The last one is finished. */
  statuses?: string[];
  steps: number;
}

const FIRST_TASKS = 3;

export const backlogmd: Tool = {
  package: "backlog.md",
  // It has no telemetry and no update check.
  environment: {},
  scenarios: {
    "the usual settings": (trial) => play(trial, { steps: 12 }),
    "a hidden folder, a prefix and padded IDs": (trial) =>
      play(trial, { flags: ["--backlog-dir", ".backlog", "--task-prefix", "ops", "--zero-padded-ids", "3"], steps: 3 }),
    "a folder and columns of one's own": (trial) =>
      play(trial, {
        flags: ["--backlog-dir", "work/board", "--config-location", "root"],
        config: "backlog.config.yml",
        statuses: ["To Do", "Implemented", "Signed off"],
        steps: 4,
      }),
    "a column for dropped work at the end": droppedColumn,
    "milestones, drafts and documents": otherDocuments,
  },
};

function backlog(trial: Trial, ...args: string[]): string {
  return trial.run("backlog", args);
}

function init(trial: Trial, { flags = [], config = "backlog/config.yml", statuses }: Omit<Setup, "steps">): void {
  const offline = ["--integration-mode", "none", "--check-branches", "false", "--include-remote", "false"];
  backlog(trial, "init", "App", "--defaults", ...offline, ...flags);
  if (!statuses) return;
  // No command sets the columns.
  const path = join(trial.dir, config);
  writeFileSync(path, readFileSync(path, "utf8").replace(/^statuses:.*$/m, `statuses: ${JSON.stringify(statuses)}`));
}

function list(trial: Trial, ...flags: string[]): Listed[] {
  return JSON.parse(backlog(trial, "task", "list", "--json", ...flags)).tasks;
}

async function play(trial: Trial, setup: Setup): Promise<void> {
  const { statuses = ["To Do", "In Progress", "Done"] } = setup;
  const finished = statuses.at(-1) as string;
  init(trial, setup);
  for (let n = 1; n <= FIRST_TASKS; n++) backlog(trial, "task", "create", `Task ${n}`);
  let tasks = list(trial);
  // The tool refuses some, such as a loop of dependencies, and then both sides must still agree.
  const attempt = (...args: string[]): string => trial.run("backlog", ["task", ...args], { mayFail: true });
  const any = (): string => trial.pick(tasks).id;
  const moves: ((step: number) => unknown)[] = [
    (step) => attempt("create", `Part ${step}`, "--parent", any()),
    (step) => attempt("create", `Later ${step}`, "--dep", any()),
    () => attempt("edit", any(), "--status", finished),
    () => attempt("edit", any(), "--dep", any()),
    (step) => attempt("edit", any(), "--title", `Renamed: ${step}`),
    () => attempt("complete", tasks.find(({ status }) => status === finished)?.id ?? any()),
    () => attempt("edit", any(), "--status", trial.pick(statuses.slice(0, -1))),
    () => attempt(trial.pick(["archive", "demote"]), any()),
  ];
  for (let step = 0; step < setup.steps; step++) {
    moves[step < moves.length ? step : trial.random(moves.length)]?.(step);
    if (step % 3 !== 2 && step < setup.steps - 1) continue;
    tasks = list(trial);
    await compare(trial, tasks, finished);
  }
}

async function compare(trial: Trial, tasks: Listed[], finished: string): Promise<void> {
  const { items, unread = [] } = await trial.scan();
  // The tool lists neither of these.
  const listed = items.filter(({ archived, file }) => !archived && !file.includes("completed/"));
  trial.compare(
    "tasks",
    tasks.map(({ id, title, status }) => `${id} ${title} ${status === finished ? "done" : "open"}`),
    listed.map(({ id, title, status }) => `${id} ${title} ${status}`),
  );
  const ready = list(trial, "--ready").map(({ id }) => id);
  const parentOf = (id: string): string | undefined =>
    tasks.find((task) => task.id === tasks.find((own) => own.id === id)?.parentTaskId)?.id;
  const above = (id: string): string[] => [parentOf(id) ?? []].flat().flatMap((parent) => [parent, ...above(parent)]);
  const open = tasks.filter(({ status }) => status !== finished).map(({ id }) => id);
  // Intended: a parent waits for its open subtasks, and they wait for what it depends on.
  const withOpenSubtasks = open.flatMap(above);
  const waits = (id: string): boolean => {
    const dependencies: string[] = JSON.parse(backlog(trial, "task", "view", id, "--json")).task.dependencies;
    return dependencies.some((other) => open.includes(other) || !items.some((item) => item.id === other));
  };
  const isComparable = (id: string): boolean => !withOpenSubtasks.includes(id) && !above(id).some(waits);
  const comparable = open.filter(isComparable);
  trial.compare(
    "ready",
    ready.filter((id) => comparable.includes(id)),
    listed.flatMap((item) => (item.ready && comparable.includes(item.id as string) ? (item.id as string) : [])),
  );
  trial.compare(
    "unread",
    [],
    unread.map(({ file }) => file),
  );
}

/** Intended: the tool takes only the last column for done, and so offers finished tasks. */
async function droppedColumn(trial: Trial): Promise<void> {
  init(trial, { statuses: ["To Do", "Done", "Wontfix"] });
  for (const status of ["To Do", "Done", "Wontfix"]) backlog(trial, "task", "create", status, "--status", status);
  trial.compare(
    "ready",
    list(trial, "--ready").flatMap(({ id, status }) => (status === "Done" ? [] : id)),
    (await trial.scan()).items.flatMap(({ id, ready }) => (ready ? (id as string) : [])),
  );
}

async function otherDocuments(trial: Trial): Promise<void> {
  init(trial, {});
  backlog(trial, "milestone", "add", "Spring");
  backlog(trial, "task", "create", "Tent", "--milestone", "Spring");
  backlog(trial, "milestone", "rename", "Spring", "Summer fair");
  backlog(trial, "task", "create", "Some tasks for later", "--draft", "--ac", "It works");
  backlog(trial, "doc", "create", "Guide");
  backlog(trial, "decision", "create", "Use canvas");
  await compare(trial, list(trial), "Done");
  trial.compare(
    "milestones",
    ["Summer fair"],
    (await trial.scan()).items.map(({ scope }) => scope.section ?? ""),
  );
}
