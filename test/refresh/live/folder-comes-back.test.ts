import { renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { folder, onWindows, read, TASKS, write } from "../../support/workspace.js";
import { atRest, running, served, until } from "./support.js";

const task = (title) => `- [ ] T1 ${title}\n`;
const pageAt = async (url) => (await fetch(url)).text();

// Windows does not let go of a folder that a process runs in.
describe.skipIf(onWindows)("a folder that comes back is followed again", () => {
  test("the workspace, by the dashboard", async () => {
    const root = join(folder({ [`plan/${TASKS}`]: task("first") }), "plan");
    const run = await served(root);
    await atRest(run);
    rmSync(root, { recursive: true });
    await until(() => run.output).toMatch("is not a folder");
    await atRest(run);
    for (const title of ["came back", "edited since"]) {
      write(root, { [TASKS]: task(title) });
      await until(() => pageAt(run.url)).toMatch(title);
      await atRest(run);
    }
  });

  test("the folder above the workspace, swapped for another", async () => {
    const top = folder({ [`now/plan/${TASKS}`]: task("first"), [`next/plan/${TASKS}`]: task("swapped") });
    const root = join(top, "now/plan");
    const run = await running(root, "refresh --watch", /Watching/);
    await atRest(run);
    renameSync(join(top, "now"), join(top, "old"));
    renameSync(join(top, "next"), join(top, "now"));
    await until(() => read(root, "state/backlog.yaml")).toMatch("swapped");
    await atRest(run);
    write(root, { [TASKS]: task("edited since") });
    await until(() => read(root, "state/backlog.yaml")).toMatch("edited since");
  });

  test("a checkout behind a link", async () => {
    const [root, checkout] = [folder({ [TASKS]: task("first") }), folder({ "tasks.md": task("linked") })];
    symlinkSync(checkout, join(root, "projects/far"));
    const run = await running(root, "refresh --watch", /Watching/);
    await atRest(run);
    rmSync(checkout, { recursive: true });
    await until(() => read(root, "state/backlog.yaml")).not.toMatch("linked");
    await atRest(run);
    write(checkout, { "tasks.md": task("came back") });
    await until(() => read(root, "state/backlog.yaml")).toMatch("came back");
  });
});
