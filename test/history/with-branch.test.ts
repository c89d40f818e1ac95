import fc from "fast-check";
import { expect, test } from "vitest";
import { histories, repositoryWith } from "../backlog/branches/random-branches.js";
import { A, list, repository } from "../backlog/branches/support.js";
import { git, write } from "../support/workspace.js";

const told = (events) =>
  events.map(({ event, uid, branch }) => `${event} ${uid.slice(4)}${branch ? ` @${branch}` : ""}`);
const ALLOWED = { added: [undefined], done: ["open"], reopened: ["done"], removed: ["open", "done"] };

test("replaying the events gives the listed tasks, whatever the branches did", async () => {
  await fc.assert(
    fc.asyncProperty(histories, async (history) => {
      const { events, backlog } = repositoryWith(history);
      const replayed = {};
      for (const { uid, event } of await events()) {
        expect(ALLOWED[event], `${event} ${uid}`).toContain(replayed[uid]);
        replayed[uid] = { added: "open", reopened: "open", done: "done" }[event];
      }
      expect(replayed).toEqual(Object.fromEntries((await backlog()).items.map(({ uid, status }) => [uid, status])));
    }),
    { numRuns: 12, endOnFailure: true },
  );
}, 300_000);

test("each branch is credited with its own events in a root tasks.md", async () => {
  const { on, events } = repository({ "tasks.md": list("   ") });
  on("first", { "tasks.md": list("x  ") }, 3);
  on("second", { "tasks.md": list(" x") }, 2);
  expect(told(await events()).slice(3)).toEqual(["done T1 @first", "done T2 @second", "removed T3 @second"]);
});

test("what a squash merge took over is told once, as the checkout's", async () => {
  const { on, events } = repository();
  on("topic", { [A]: list("x  ") }, 5);
  on("main", { [A]: list("x  ") }, 4);
  on("topic", { [A]: list("x x") }, 3);
  expect(told(await events()).slice(2)).toEqual(["done 001-a/T1", "added 001-a/T3", "done 001-a/T3 @topic"]);
});

test("an edit in a worktree makes no event until it is committed", async () => {
  const { root, dir, events } = repository();
  git(dir, "worktree add ../../side");
  write(root, { [`side/${A}`]: list("x") });
  expect(told(await events())).toEqual(["added 001-a/T1", "added 001-a/T2"]);
});
