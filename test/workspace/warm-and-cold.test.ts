import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scanPortfolio, writeBacklog } from "../../src/backlog/write-backlog.js";
import { loadPortfolio } from "../../src/queries/load.js";
import { logOf } from "../../src/queries/log.js";
import { nextTasks } from "../../src/queries/next.js";
import { reviewOf } from "../../src/queries/review.js";
import { statusOf } from "../../src/queries/status.js";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { commit, daysAgo, folder, git, read, write } from "../support/workspace.js";

const FILES = ["specs/001-a/tasks.md", "specs/002-b/tasks.md", "specs/001-a/spec.md", "tasks.md"];
const task = fc.tuple(
  fc.constantFrom(" ", " ", "x", "~"),
  fc.constantFrom("Draw", "[P] Print (2h)", "P1 Ship (after T1)", "Call it (depends on api#T1)", "Create src/a.ts"),
);
const text = fc
  .array(task, { minLength: 1, maxLength: 4 })
  .map((tasks) => tasks.map(([mark, title], index) => `- [${mark}] T${index + 1} ${title}\n`).join(""));
const files = fc.dictionary(fc.constantFrom(...FILES), text, { minKeys: 1, maxKeys: 2 });

/** The project comes and goes. Its task is done, open, or closes a loop through the blog. */
const API_LISTS = [null, "- [x] T1 Serve", "- [ ] T1 Serve", "- [ ] T1 Serve (depends on blog#T2)"];

const change = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constant("commit"), files, fc.constantFrom(1, 10, 50)) },
  fc.tuple(fc.constantFrom("edit", "amend"), files),
  fc.tuple(fc.constantFrom("undo", "switch", "rename", "build", "scribble")),
  { weight: 3, arbitrary: fc.tuple(fc.constant("api"), fc.constantFrom(...API_LISTS)) },
  fc.tuple(
    fc.constant("configure"),
    fc.constantFrom("rules: { parallel_is_p1: false }", "prioritization: { idle_days: 5 }", ""),
  ),
);
const flags = fc.record({
  branches: fc.boolean(),
  limit: fc.constantFrom(undefined, 1),
  project: fc.constantFrom(undefined, "app", "blog"),
});

function apply([kind, value, days], root) {
  const dir = join(root, "projects/app");
  if (kind === "commit") commit(dir, value, { date: daysAgo(days) });
  if (kind === "edit" || kind === "amend") write(dir, value);
  if (kind === "amend") git(dir, "commit --allow-empty -a --amend -m amended");
  if (kind === "undo" && git(dir, "rev-list --count HEAD") !== "1") git(dir, "reset --hard HEAD~1");
  if (kind === "switch") git(dir, `checkout -f ${git(dir, "branch --show-current") === "main" ? "side" : "main"}`);
  if (kind === "rename" && existsSync(join(dir, FILES[0])))
    commit(dir, { "specs/003-c/tasks.md": read(dir, FILES[0]), "specs/001-a": null });
  if (kind === "build") write(dir, { "src/a.ts": existsSync(join(dir, "src/a.ts")) ? null : "export const a = 1;\n" });
  if (kind === "scribble") write(root, { "state/backlog.yaml": "items: []\n" });
  if (kind === "api" && value) write(root, { "projects/api/tasks.md": value });
  if (kind === "api" && !value) rmSync(join(root, "projects/api"), { recursive: true, force: true });
  if (kind === "configure") write(root, { "BaseContext.yaml": value });
}

async function answersOf(workspace, { limit, project }, output) {
  const portfolio = await loadPortfolio(workspace);
  const next = await nextTasks(portfolio, { limit, project });
  writeBacklog(output, await scanPortfolio(await loadPortfolio(workspace), { isLastUse: true }));
  const review = await reviewOf(portfolio, { project });
  const [status, { events }] = [await statusOf(portfolio, { project }), await logOf(portfolio, { since: "all" })];
  // Uncommitted work on another branch is dated by the clock.
  const timeless = (key, value) => (key === "last_change" && workspace.config.branches ? undefined : value);
  return JSON.parse(
    JSON.stringify({ next, backlog: read(output).replace(/^generated_at.*/, ""), status, review, events }, timeless),
  );
}

test("after any edits, commits and flags, the caches change no answer", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(change, flags, flags), { minLength: 6, maxLength: 8 }), async (steps) => {
      const root = folder({
        "BaseContext.yaml": "",
        "projects/blog/tasks.md": "- [ ] T1 Write\n- [ ] T2 Post (depends on api#T1)",
      });
      commit(
        join(root, "projects/app"),
        { [FILES[0]]: "- [ ] T1 Draw\n- [ ] T2 Print (after T1)\n" },
        { date: daysAgo(70) },
      );
      git(join(root, "projects/app"), "branch side");
      for (const [step, first, second] of steps) {
        apply(step, root);
        // A file that was only just saved is not cached.
        await sleep(60);
        const workspace = await openWorkspace({ cwd: root, branches: first.branches && second.branches });
        await nextTasks(await loadPortfolio(workspace), { limit: second.limit, project: second.project });
        const warm = await answersOf(workspace, first, join(root, "state/backlog.yaml"));
        expect(warm).toEqual(await answersOf({ ...workspace, cacheDir: undefined }, first, join(root, "cold.yaml")));
      }
    }),
    { endOnFailure: true, numRuns: 8 },
  );
});
