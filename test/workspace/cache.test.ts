import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson, folder, read, TASKS, write } from "../support/workspace.js";

const TWO = "- [ ] T1 one\n- [x] T2 two\n";
const backlogIn = (root) => read(root, "state/backlog.yaml").replace(/^generated_at.*\n/, "");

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
    const results = () => [ctx(root, "scan").output, backlogIn(root), ctx(root, "next").output];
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
    expect(read(root, "state/.cache/files")).toContain("one");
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
      const [backlog, cache] = [backlogIn(root), read(root, "state/.cache/files")];
      ctx(
        write(root, {
          "state/.cache/files": damage(cache),
          "state/.cache/last-scan": damage(read(root, "state/.cache/last-scan")),
          "state/backlog.yaml": null,
        }),
        "scan",
      );
      expect([backlogIn(root), read(root, "state/.cache/files"), read(root, "state/.cache/.gitignore")]).toEqual([
        backlog,
        cache,
        "*\n",
      ]);
    },
  );
});
