import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { ctx, ctxJson } from "../../support/cli.js";
import { commit, folder, read, snapshot } from "../../support/workspace.js";

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 });
export const tasks = (title) => ({ "tasks.md": `- [ ] T1 ${title}\n` });
export const statusOf = (root) => ctxJson(root, "hooks status").repositories;
export const states = (root) => statusOf(root).map(({ state }) => state);
export const messages = ({ warnings = [] }) => warnings.map(({ message }) => message);
export const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** All that installing may touch in a git folder. */
export const hookFiles = (dir) => snapshot(join(dir, ".git")).filter(([path]) => /\.git.(?:hooks|info|ctx)/.test(path));

export function hasProgram(name) {
  const isThere = spawnSync(name, ["--version"]).status === 0;
  if (!isThere) console.warn(`Skipped the tests that need ${name}: it is not on the PATH.`);
  return isThere;
}

/** One project, below a path that a shell would trip over. */
export function workspace(files = {}) {
  const root = join(folder(), "my 'work' $HOME \"space\"");
  const dir = join(root, "projects/app");
  commit(dir, { ...tasks("first"), ...files });
  return { root, dir };
}

export function installed(files = {}) {
  const made = workspace(files);
  ctx(made.root, "hooks install");
  return made;
}

export const refreshed = (root, title) =>
  eventually(() => {
    expect(read(root, "state/backlog.yaml")).toContain(`"${title}"`);
    expect(readdirSync(join(root, "state/.cache/refresh/pending"))).toEqual([]);
  });

export function refreshesOnCommit(root, dir, title = "committed") {
  commit(dir, tasks(title));
  return refreshed(root, title);
}
