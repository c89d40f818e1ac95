import { appendFileSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ctx, row, type Setting, timeEach, times, waitUntilSettled } from "./measure.js";
import { git, taskFile, writeFile } from "./workspace.js";

const LIST = "specs/001-measured/tasks.md";

/** What an answer costs after a commit to one project, where all are live. It commits to a project of its own. */
export function oneCommit({ root: source, scratch }: Setting): void {
  const root = join(scratch, "one-commit");
  const dir = join(root, "projects/measured");
  writeFile(join(root, "BaseContext.yaml"), "prioritization: { idle_days: 10000 }\n");
  for (const { project } of JSON.parse(ctx(source, "status", "--json")).projects) {
    const link = join(root, "projects", project);
    mkdirSync(dirname(link), { recursive: true });
    if (!existsSync(link)) symlinkSync(resolve(source, "projects", project), link, "junction");
  }
  for (let feature = 1; feature < 8; feature++)
    writeFile(join(dir, `specs/00${feature + 1}-other/tasks.md`), taskFile(feature, 20));
  writeFile(join(dir, LIST), taskFile(0, 0));
  git(dir, "init");
  const commit = (): void => {
    const path = join(dir, LIST);
    writeFileSync(path, readFileSync(path, "utf8").replace("[ ]", "[x]"));
    appendFileSync(path, "\n");
    git(dir, "add", ".");
    git(dir, "commit", "-m", "Tick a task");
    waitUntilSettled();
  };
  commit();
  for (const command of ["dashboard", "refresh"]) ctx(root, command);

  const actions = {
    next: () => ctx(root, "next"),
    status: () => ctx(root, "status"),
    review: () => ctx(root, "review"),
    refresh: () => ctx(root, "refresh", "measured"),
    scan: () => ctx(root, "scan"),
  };
  const time = timeEach(actions, (name) => name !== "scan" && commit());
  row("unchanged scan", time.scan);
  for (const name of ["next", "status", "review", "refresh"] as const)
    row(`${name} after one commit`, time[name], times(time[name] / time.scan, "an unchanged scan"));
}
