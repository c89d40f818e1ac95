import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { CLI, ctx, forget, peakMegabytes, row, type Setting, timeEach, times } from "./measure.js";
import { git, writeFile } from "./workspace.js";

const LONG_HISTORY_TASKS = 1500;

/** What the commands that ask git cost beside a scan. */
export function history({ root }: Setting): void {
  const time = timeEach(
    {
      firstStatus: () => ctx(root, "status"),
      firstScan: () => ctx(root, "scan"),
      repeatScan: () => ctx(root, "scan"),
      firstNext: () => ctx(root, "next", "--json"),
      repeatNext: () => ctx(root, "next", "--json"),
    },
    (name) => name.startsWith("first") && forget(root),
  );
  row("first scan", time.firstScan);
  row("status, first time", time.firstStatus, times(time.firstStatus / time.firstScan, "a first scan"));
  row("next, first time", time.firstNext, times(time.firstNext / time.firstScan, "a first scan"));
  row("next again", time.repeatNext, times(time.repeatNext / time.repeatScan, "a repeat scan"));
  const log = (): string => ctx(root, "log", "--since", "all", "--json");
  const logs = timeEach({ first: log, repeat: log }, (name) => name === "first" && forget(root), 3);
  row("whole history, first time", logs.first, `${JSON.parse(log()).events.length} events`);
  row("whole history, after that", logs.repeat);
}

/** One list that is ticked a task a commit, over two months. */
export function longHistory({ scratch }: Setting): void {
  const root = join(scratch, "long-history");
  const dir = join(root, "projects/app");
  makeWorkspace(root, tickedOneByOne());
  const first = timeEach({ scan: () => ctx(root, "scan"), status: () => ctx(root, "status") }, () => forget(root));
  row("long history: status, first time", first.status, times(first.status / first.scan, "a first scan"));

  let megabytes = 0;
  const whole = timeEach(
    {
      log: () => {
        megabytes = peakMegabytes(CLI, "-C", root, "log", "--since", "all");
      },
    },
    () => forget(root),
    1,
  );
  const cache = join(root, "state/.cache");
  const log = (): string => ctx(root, "log");
  const later = timeEach({ unchanged: log, committed: log, amended: log }, (name) => {
    if (name === "committed") git(dir, "commit", "--allow-empty", "-m", "more");
    if (name === "amended") git(dir, "commit", "--allow-empty", "--amend", "-m", "other");
  });
  const cacheBytes = readdirSync(cache).reduce((bytes, name) => bytes + statSync(join(cache, name)).size, 0);
  row("long history: log --since all", whole.log, `${megabytes} MB, a cache of ${(cacheBytes / 1e6).toFixed(1)} MB`);
  row(
    "long history: log after a commit",
    later.committed,
    times(later.committed / later.unchanged, "an unchanged log"),
  );
  row("long history: log after an amend", later.amended, times(later.amended / later.unchanged, "an unchanged log"));
  growingTracker(scratch);
}

/** A Backlog.md tracker that gains a task a commit. Four times the tasks may take 4.5 times as long. */
function growingTracker(scratch: string): void {
  const [small, large] = [makeTracker(scratch, 250), makeTracker(scratch, 1000)];
  const roots = { small, large };
  const log = (root: string) => (): string => ctx(root, "log", "--since", "all");
  const time = timeEach({ small: log(small), large: log(large) }, (name) => forget(roots[name]), 3);
  row("tracker of 1,000: log --since all", time.large, times(time.large / time.small, "a tracker of 250"));
}

/** Returns the workspace. */
function makeTracker(scratch: string, tasks: number): string {
  const root = join(scratch, `tracker-${tasks}`);
  const commits = Array.from({ length: tasks }, (_, index) => ({
    "backlog/config.yml": "project_name: App\n",
    [`backlog/tasks/task-${index + 1} - Part.md`]: `---\nid: task-${index + 1}\ntitle: Write part ${index + 1}\nstatus: To Do\n---\n`,
  }));
  makeWorkspace(root, commits);
  return root;
}

type Files = Record<string, string>;

function tickedOneByOne(): Files[] {
  const numbers = Array.from({ length: LONG_HISTORY_TASKS }, (_, index) => index + 1);
  return numbers.map((next) => ({
    "specs/001-import/tasks.md": numbers
      .map((n) => `- [${n < next ? "x" : " "}] T${n} Write part ${n} of the importer in src/part${n}.ts\n`)
      .join(""),
  }));
}

/** A workspace with one project, "app", whose commits write these files over two months. */
function makeWorkspace(root: string, commits: Files[]): void {
  const dir = join(root, "projects/app");
  for (const folder of ["projects/app", "state", "reports"]) writeFile(join(root, folder, ".keep"), "");
  git(dir, "init", "-b", "main");
  const stream = commits.map((files, index) => {
    const at = Math.round(Date.now() / 1000 - 60 * 86_400 * (1 - (index + 1) / commits.length));
    const header = `commit refs/heads/main\ncommitter Bench <bench@example.com> ${at} +0000\ndata 0\n`;
    const writes = Object.entries(files).map(([path, text]) => `M 644 inline ${path}\ndata ${text.length}\n${text}\n`);
    return header + writes.join("");
  });
  execFileSync("git", ["fast-import", "--quiet"], { cwd: dir, input: stream.join("") });
  git(dir, "reset", "--hard");
}
