import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Tool, Trial } from "./tool.js";

interface Listed {
  id: string | number;
  title: string;
  status: string;
  subtasks?: Listed[];
  tagName?: string;
}

const TASKS_PATH = ".taskmaster/tasks/tasks.json";
const STATUSES = ["pending", "in-progress", "review", "blocked", "deferred", "cancelled", "done"];
const CLOSED = ["done", "cancelled"];
const TASK_COUNT = 40;

export const taskmaster: Tool = {
  package: "task-master-ai",
  // Only its settings turn its telemetry off. See `start`.
  environment: { TASKMASTER_SKIP_AUTO_UPDATE: "1" },
  // Each command takes seconds, so the first tasks are written as a file.
  scenarios: {
    async "commands on tagged tasks"(trial) {
      start(trial, TASKS_PATH, { master: { tasks: randomTasks(trial) }, phone: { tasks: randomTasks(trial) } });
      const any = (): string => String(1 + trial.random(TASK_COUNT));
      run(trial, "add-task", "--title", "Added", "--description", "By hand", "--dependencies", any());
      run(trial, "add-subtask", "--parent", any(), "--task-id", String(TASK_COUNT + 1));
      run(trial, "set-status", "--id", `${any()},${any()},5`, "--status", "done");
      run(trial, "set-status", "--id", `${any()},10.1`, "--status", "pending");
      run(trial, "rename-tag", "phone", "mobile");
      await compare(trial);
    },
    async "a list from before tags, migrated"(trial) {
      start(trial, "tasks/tasks.json", { tasks: randomTasks(trial) });
      run(trial, "migrate", "--force", "--yes");
      await compare(trial);
    },
  },
};

function start({ dir }: Trial, path: string, tasks: object): void {
  const files = { ".taskmaster/config.json": { global: { anonymousTelemetry: false } }, [path]: tasks };
  for (const [name, value] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), JSON.stringify(value, null, 2));
  }
}

function run(trial: Trial, ...args: string[]): string {
  const output = trial.run("task-master", args);
  if (!output.includes("telemetry disabled")) throw new Error("Task Master did not confirm that its telemetry is off.");
  return output;
}

/** Every fifth has subtasks. */
function randomTasks(trial: Trial): object[] {
  const task = (id: number, title: string): object => ({
    id,
    title: `${title} ${id}`,
    description: title,
    priority: trial.pick(["high", "medium", "low"]),
    status: trial.pick([...STATUSES, "pending", "done"]),
    dependencies: id > 1 && trial.random(3) ? [1 + trial.random(id - 1)] : [],
  });
  return Array.from({ length: TASK_COUNT }, (_, index) => ({
    ...task(index + 1, "Task"),
    subtasks: index % 5 === 4 ? [task(1, "Part"), task(2, "Part")] : [],
  }));
}

function list(trial: Trial, ...flags: string[]): Listed[] {
  const output = run(trial, "list", "--all-tags", "--with-subtasks", "--format", "json", ...flags);
  return JSON.parse(output.slice(output.search(/^\{/m), output.search(/^\}/m) + 1)).tasks;
}

async function compare(trial: Trial): Promise<void> {
  const { items, unread = [] } = await trial.scan();
  const isOpen = ({ status }: Listed): boolean => !CLOSED.includes(status);
  const line = (key: string, title: string, open: boolean): string => `${key} ${title} ${open ? "open" : "done"}`;
  const tasks = list(trial);
  trial.compare(
    "tasks",
    tasks.flatMap((task) => [
      line(`${task.tagName}/${task.id}`, task.title, isOpen(task)),
      // Intended: the tool never offers a subtask of a closed task, so it is closed too.
      ...(task.subtasks ?? []).map((part) =>
        line(`${task.tagName}/${task.id}.${part.id}`, part.title, isOpen(task) && isOpen(part)),
      ),
    ]),
    items.map(({ feature, id, title, status }) => line(`${feature}/${id}`, title, status === "open")),
  );
  // Intended: a task waits for its open subtasks, which are ready in its place.
  const hasWorkBelow = ({ subtasks = [] }: Listed): boolean =>
    subtasks.some((part) => isOpen(part) && part.status !== "deferred");
  trial.compare(
    "ready",
    list(trial, "--ready").flatMap((task) => (hasWorkBelow(task) ? [] : `${task.tagName}/${task.id}`)),
    items.flatMap(({ feature, id, ready, parent }) => (ready && !parent ? `${feature}/${id}` : [])),
  );
  trial.compare(
    "unread",
    [],
    unread.map(({ file }) => file),
  );
}
