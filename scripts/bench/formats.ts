import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { CLI, ctx, forget, peakMegabytes, row, type Setting, timeEach, times } from "./measure.js";
import { git, writeFile } from "./workspace.js";

const TRACKER_SIZES = [12_500, 25_000, 50_000];
const TOOL_TASKS = 100;
const PROSE = "Keep the order when the payment fails, so that the customer can try another card. ".repeat(5);

export function formats({ scratch }: Setting): void {
  for (const size of TRACKER_SIZES) tracker(join(scratch, `tracker-${size}`), size);
  beside(join(scratch, "taskmaster"), makeTaskMaster, "task-master", "next");
  beside(join(scratch, "backlogmd"), makeBacklogMd, "backlog", "task", "list", "--ready", "--plain");
}

/** Epics of 20 issues, in which each issue waits for the one before it. Half of the epics are closed. */
function tracker(root: string, size: number): void {
  const lines = Array.from({ length: size }, (_, n) => {
    const edge = (type: string, target: number): object => ({
      issue_id: `shop-${n}`,
      depends_on_id: `shop-${target}`,
      type,
    });
    const place = n % 20;
    return JSON.stringify({
      id: `shop-${n}`,
      title: `Handle case ${n} of the checkout`,
      description: PROSE,
      status: n < size / 2 ? "closed" : "open",
      priority: n % 5,
      issue_type: place ? "task" : "epic",
      created_at: "2026-01-05T09:00:00Z",
      updated_at: "2026-01-06T09:00:00Z",
      dependencies: [
        ...(place ? [edge("parent-child", n - place)] : []),
        ...(place > 1 ? [edge("blocks", n - 1)] : []),
      ],
    });
  });
  writeFile(join(root, "projects/shop/.beads/issues.jsonl"), `${lines.join("\n")}\n`);
  const { scan } = timeEach({ scan: () => ctx(root, "scan") }, () => forget(root), 3);
  forget(root);
  const remark = `${Math.round((scan * 1000) / size)} µs an issue, ${peakMegabytes(CLI, "-C", root, "scan")} MB`;
  row(`first scan, ${size} beads issues`, scan, remark);
}

/** `ctx next` beside another tool's answer to the same question. That tool is no dependency, and may be missing. */
function beside(root: string, make: (dir: string) => void, command: string, ...args: string[]): void {
  const name = [command, ...args].join(" ");
  if (!(process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, command)))) {
    console.log(`${name}: skipped, since it is not on the PATH`);
    return;
  }
  const [cwd, home] = [join(root, "projects/shop"), join(root, "home")];
  make(cwd);
  mkdirSync(home);
  git(cwd, "init");
  git(cwd, "add", ".");
  git(cwd, "commit", "-m", "Add tasks");
  // Task Master would otherwise look for a newer version, and install it.
  const env = { PATH: process.env.PATH, HOME: home, TASKMASTER_SKIP_AUTO_UPDATE: "1", DO_NOT_TRACK: "1" };
  const tool = (): void => {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
    if (status !== 0 || !stdout.includes("Handle case")) throw new Error(`${name} named no task: ${stdout}${stderr}`);
  };
  const next = (): string => ctx(root, "next");
  const taken = timeEach({ tool, first: next, again: next }, (action) => action === "first" && forget(root));
  row(name, taken.tool, `${TOOL_TASKS} tasks`);
  row("  ctx next, with no cache", taken.first, times(taken.tool / taken.first, "as fast"));
  row("  ctx next, again", taken.again, times(taken.tool / taken.again, "as fast"));
}

function makeTaskMaster(dir: string): void {
  const tasks = Array.from({ length: TOOL_TASKS }, (_, n) => ({
    id: n + 1,
    title: `Handle case ${n + 1}`,
    description: PROSE,
    details: PROSE,
    testStrategy: "Pay with a card that is declined.",
    status: n < TOOL_TASKS / 2 ? "done" : "pending",
    priority: "medium",
    dependencies: n % 5 ? [n] : [],
    subtasks: [],
  }));
  writeFile(join(dir, ".taskmaster/tasks/tasks.json"), JSON.stringify({ master: { tasks } }, null, 2));
  writeFile(join(dir, ".taskmaster/config.json"), JSON.stringify({ global: { anonymousTelemetry: false } }));
}

function makeBacklogMd(dir: string): void {
  const statuses = 'statuses: ["To Do", "In Progress", "Done"]';
  writeFile(join(dir, "backlog/config.yml"), `project_name: "Shop"\n${statuses}\nremote_operations: false\n`);
  for (let n = 1; n <= TOOL_TASKS; n++) {
    const fields = [
      `id: TASK-${n}`,
      `title: Handle case ${n}`,
      `status: ${n <= TOOL_TASKS / 2 ? "Done" : "To Do"}`,
      "created_date: '2026-01-05 09:00'",
      `dependencies:${n % 5 === 1 ? " []" : `\n  - TASK-${n - 1}`}`,
    ];
    writeFile(
      join(dir, `backlog/tasks/task-${n} - Handle-case.md`),
      `---\n${fields.join("\n")}\n---\n\n## Description\n\n${PROSE}\n`,
    );
  }
}
