import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { commit, folder, read, TASKS, write } from "../support/workspace.js";

const TWO = "- [ ] T1 one\n- [x] T2 two\n";
const backlogIn = (root) => read(root, "state/backlog.yaml").replace(/^generated_at.*\n/, "");

const cacheIn = (root) =>
  fs
    .readdirSync(join(root, "state/.cache"))
    .filter((name) => /-(?:files|backlog)$/.test(name))
    .map((name) => [`state/.cache/${name}`, read(root, "state/.cache", name)]);

describe("the cache", () => {
  test.each([
    ["nothing", {}],
    ["the backlog", { "state/backlog.yaml": "edited" }],
    ["a task", { [TASKS]: "- [ ] T7 new" }],
    ["a plan", { "projects/app/specs/002-y/plan.md": "" }],
    ["the format", { "projects/app/.specify/a": "" }],
    ["the configuration", { "BaseContext.yaml": "rules: { parallel_is_p1: false }" }],
    ["the carryover", { "state/carryover.yaml": "items: [{ uid: 'app#z/T2' }]" }],
  ])("changes no result when %s has changed", async (_, change) => {
    const root = folder({
      [TASKS]: TWO,
      "projects/app/specs/002-y/spec.md": "",
      "projects/app/specs/z/tasks.md": "- [ ] T1 [P] a\n- [ ] T2 b\n- [ ] T2 c",
    });
    const results = () => [ctx(root, "scan").stdout, backlogIn(root), ctx(root, "next").stdout];
    await sleep(100);
    results();
    write(root, change);
    await sleep(100);
    const remembered = results();
    write(root, { "state/.cache": null });
    expect(remembered).toEqual(results());
  });

  test("notices an edit that keeps the size and the modification time", async () => {
    const root = folder({ [TASKS]: TWO });
    const backdate = () => fs.utimesSync(join(root, TASKS), 1000, 1000);
    backdate();
    await sleep(100);
    ctx(root, "scan");
    expect(cacheIn(root).every(([, text]) => text.includes("one"))).toBe(true);
    write(root, { [TASKS]: TWO.replace("one", "uno") });
    backdate();
    await sleep(100);
    expect(ctxJson(root, "scan").items[0].title).toBe("uno");
  });

  test.each([(text) => text.slice(0, -9), (text) => text.replace("one", "uno"), (text) => `0${text}`, () => ""])(
    "is rebuilt when damaged: %s",
    async (damage) => {
      const root = folder({ [TASKS]: TWO });
      await sleep(100);
      ctx(root, "scan");
      const backlog = backlogIn(root);
      write(root, Object.fromEntries(cacheIn(root).map(([path, text]) => [path, damage(text)])));
      ctx(root, "scan");
      expect([backlogIn(root), cacheIn(root).map(([, text]) => text.includes("one"))]).toEqual([backlog, [true, true]]);
    },
  );

  test("drops the files of a project that has been gone for a week", async () => {
    const root = folder({ [TASKS]: TWO, "projects/blog/tasks.md": TWO });
    await sleep(100);
    ctx(root, "scan");
    for (const [path] of cacheIn(root)) fs.utimesSync(join(root, path), 1000, 1000);
    ctx(write(root, { "projects/blog": null }), "scan");
    expect(cacheIn(root)).toHaveLength(2);
  });

  test.each(["scan", "next", "status", "review", "refresh web"])(
    "after a commit, %s works on that project alone",
    async (command) => {
      const root = folder();
      for (const name of ["api", "web"]) commit(join(root, "projects", name), { "tasks.md": TWO });
      await sleep(100);
      for (const first of ["dashboard", "refresh", command]) ctx(root, first);
      commit(join(root, "projects/web"), { "tasks.md": `${TWO}- [ ] T3 three\n` });
      const { stderr } = ctx(root, command, { CTX_DEBUG: "1" });
      expect(new Set(stderr.match(/(?<=made the \S+ of )\w+/g))).toEqual(new Set(["web"]));
    },
  );
});
