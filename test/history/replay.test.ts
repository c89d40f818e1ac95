import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ctx } from "../support/cli.js";
import { list } from "../support/portfolio.js";
import { commit, folder, git, onWindows, read, write } from "../support/workspace.js";

const TASKS = 30;
const ticked = (done) => ({ "tasks.md": list("x".repeat(done).padEnd(TASKS)) });
const root = folder({ "BaseContext.yaml": "" });
const dir = join(root, "projects/app");
beforeAll(() => {
  for (let done = 0; done < 25; done++) commit(dir, ticked(done));
});

/** How many commits a command has git compare. */
function commitsRead(args) {
  const spy = `#!/bin/sh\ncase "$*" in *diff-tree*) tee -a ${root}/asked | git "$@";; *) git "$@";; esac\n`;
  write(root, { asked: "", "bin/git": spy.replace("\n", `\nPATH='${process.env.PATH}'\n`) });
  ctx(root, args, { PATH: join(root, "bin") });
  return read(root, "asked").split("\n").length - 1;
}

test.skipIf(onWindows).each(["log", "status"])("%s goes on from the last commit that it read", (command) => {
  commitsRead(command);
  commit(dir);
  expect(commitsRead(command)).toBe(1);
});

test.skipIf(onWindows)("after a rewrite of the last commits, the log does not start over", () => {
  commitsRead("log");
  git(dir, "reset --hard HEAD~5");
  commit(dir, ticked(TASKS));
  expect(commitsRead("log")).toBeLessThan(20);
});
