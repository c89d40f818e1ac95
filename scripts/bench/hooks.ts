import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI, elapsed, median, node, row } from "./measure.js";
import { git, taskFile, writeFile } from "./workspace.js";

const PROJECT = "bench-hooks";
const COMMIT_ROUNDS = 31;
const REBASE_ROUNDS = 7;
const REBASED_COMMITS = 50;
const WITHOUT_HOOKS = ["-c", "core.hooksPath=none"];

/** Runs with and without hooks take turns, and each starts after the last refresh has ended. */
export async function hooks({ root }: { root: string }): Promise<void> {
  const dir = join(root, "projects", PROJECT);
  try {
    writeTasks(dir, -1);
    git(dir, "init");
    git(dir, "add", ".");
    git(dir, "commit", "-m", "first");
    node(CLI, "-C", root, "hooks", "install", PROJECT);
    node(CLI, "-C", root, "refresh");
    await commits(root, dir);
    await rebases(root, dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

async function commits(root: string, dir: string): Promise<void> {
  const [added, fresh]: [number[], number[]] = [[], []];
  for (let round = 0; round < COMMIT_ROUNDS; round++) {
    writeTasks(dir, -round - 2);
    const plain = elapsed(() => git(dir, ...WITHOUT_HOOKS, "commit", "-am", "plain"));
    writeTasks(dir, round);
    added.push(elapsed(() => git(dir, "commit", "-am", "hooked")) - plain);
    fresh.push(await untilRefreshed(root, dir, `round ${round}.`));
  }
  row("added to a commit by the hook", median(added));
  row("from a commit to a fresh backlog and report", median(fresh));
}

async function rebases(root: string, dir: string): Promise<void> {
  git(dir, "tag", "base");
  for (let commit = 0; commit < REBASED_COMMITS; commit++) {
    writeTasks(dir, 1000 + commit);
    git(dir, ...WITHOUT_HOOKS, "commit", "-am", "to be rebased");
  }
  const [plain, hooked]: [number[], number[]] = [[], []];
  for (let round = 0; round < REBASE_ROUNDS; round++) {
    // A name of its own gives each run new commit IDs, even within one second.
    const rebase = (name: string): string[] => ["-c", `user.name=${name} ${round}`, "rebase", "--force-rebase", "base"];
    plain.push(elapsed(() => git(dir, ...WITHOUT_HOOKS, ...rebase("plain"))));
    hooked.push(elapsed(() => git(dir, ...rebase("hooked"))));
    await untilRefreshed(root, dir, `round ${999 + REBASED_COMMITS}.`);
  }
  row(`a rebase of ${REBASED_COMMITS} commits, without hooks`, median(plain));
  row(`a rebase of ${REBASED_COMMITS} commits, with hooks`, median(hooked));
}

function writeTasks(dir: string, round: number): void {
  writeFile(join(dir, "tasks.md"), `${taskFile(0, 0)}\n- [ ] round ${round}.\n`);
}

/** The milliseconds until the report names HEAD and the backlog holds `title`. */
async function untilRefreshed(root: string, dir: string, title: string): Promise<number> {
  const start = performance.now();
  const gitFile = (name: string): string => readFileSync(join(dir, ".git", name), "utf8").trim();
  const head = gitFile(gitFile("HEAD").replace("ref: ", ""));
  const holds = (path: string, text: string): boolean =>
    existsSync(join(root, path)) && readFileSync(join(root, path)).includes(text);
  while (!holds(`reports/projects/${PROJECT}.json`, head) || !holds("state/backlog.yaml", title)) {
    if (performance.now() - start > 60_000) throw new Error("No refresh came within a minute. See ctx hooks status.");
    await sleep(20);
  }
  const waited = performance.now() - start;
  // Waits for the lock, and so for the rest of that refresh.
  node(CLI, "-C", root, "scan");
  return waited;
}
