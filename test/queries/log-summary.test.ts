import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { commit, daysAgo, folder, git, write } from "../support/workspace.js";

const A = "specs/001-a/tasks.md";
const B = "specs/002-b/tasks.md";
const list = (marks) => [...marks].map((mark, index) => `- [${mark}] T${index + 1} Step ${index + 1}`).join("\n");

/** Each commit is its date, or how many days ago it was, and its files. */
function history(...commits) {
  const root = folder();
  const dir = join(root, "projects/app");
  for (const [when, files] of commits) commit(dir, files, { date: typeof when === "number" ? daysAgo(when) : when });
  return { root, dir };
}
const entry = (root, args = "") => ctxJson(root, `log --summary ${args}`).summary[0];

describe("the numbers", () => {
  const busy = () =>
    history(
      [20, { [A]: list("  "), [B]: list("x  x") }],
      [10, { [A]: list("x ") }],
      [2, { [A]: list("xx"), [B]: `${list("  ")}\n- [ ] T9 New` }],
    );

  test("add up, also where a finished task is removed", () => {
    expect(entry(busy().root)).toMatchObject({
      open_before: 3,
      added: 1,
      reopened: 1,
      done: 1,
      removed: 1,
      removed_done: 1,
      open: 3,
      finished: ["001-a"],
    });
  });

  test("are those of the time, for a period that is over", () => {
    expect(entry(busy().root, "--since 15d --until 5d")).toMatchObject({
      open_before: 4,
      done: 1,
      open: 3,
      finished: [],
    });
  });

  test("end where the status does, with a tick that is not committed", () => {
    const { root, dir } = history([20, { [A]: list("  ") }]);
    write(dir, { [A]: list("x ") });
    expect(entry(root)).toMatchObject({ open_before: 2, done: 0, uncommitted: -1, open: 1 });
  });

  test("keep the work on a feature that was then archived", () => {
    const [live, archived] = ["openspec/changes/a/tasks.md", "openspec/changes/archive/2026-01-05-a/tasks.md"];
    const { root } = history(
      [20, { [live]: list(" ") }],
      [3, { [live]: list("x ") }],
      [2, { [live]: null, [archived]: list("x ") }],
    );
    expect(entry(root)).toMatchObject({ open_before: 1, added: 1, done: 1, archived: 1, open: 0, finished: [] });
  });

  test("go by the days of the time zone", () => {
    const { root } = history(
      ["2026-01-01T12:00:00Z", { [A]: list(" ") }],
      ["2026-01-05T20:00:00Z", { [A]: list("x") }],
    );
    write(root, { "BaseContext.yaml": "timezone: Asia/Tokyo" });
    expect(entry(root, "--since 2026-01-05 --until 2026-01-05")).toMatchObject({ done: 0, open: 1 });
    expect(entry(root, "--since 2026-01-06 --until 2026-01-06")).toMatchObject({ done: 1, open: 0 });
  });
});

test("a feature that was deleted with open tasks is not finished", () => {
  const { root } = history([20, { [A]: list("  "), [B]: list(" ") }], [3, { [A]: list("x ") }], [2, { [A]: null }]);
  expect(entry(root).finished).toEqual([]);
});

test("a feature that was copied to the archive and then deleted is finished once", () => {
  const { root } = history(
    [4, { [A]: list("x") }],
    [3, { "specs/archive/001-a/tasks.md": list("x") }],
    [2, { [A]: null }],
  );
  expect(entry(root).finished).toEqual(["archive/001-a"]);
});

describe("the Markdown", () => {
  test("says what is finished, blocked and next, in the chosen project alone", () => {
    const { root } = history(
      [20, { [A]: list(" ") }],
      [2, { [A]: list("x"), [B]: "- [ ] T1 Ship\n- [ ] T2 Sign\n  Blocked: no key" }],
    );
    commit(join(root, "projects/other"), { [A]: "- [ ] T1 Build\n- [ ] T2 Wait\n  Blocked: no key" });
    const { stdout } = ctx(root, "log app --summary --markdown");
    expect(stdout).toContain("| app | 1 | 2 | 1 | 2 |");
    expect(stdout).toContain("Finished `001-a`");
    expect(stdout).toMatch(/## Blocked now\n\n- `app#002-b\/T2` Sign.*\n\n## Next\n\n- `app#002-b\/T1` Ship\n$/);
    expect(stdout).not.toContain("other");
  });

  test("shows a repository's text as text", () => {
    const title = "<img src=x> [a](b)";
    const { root } = history([
      2,
      { "tasks.md": `- [x] T1 ${title}\n- [ ] T2 ${title}\n- [ ] T3 ${title}\n  Blocked: no key` },
    ]);
    const { stdout } = ctx(root, "log --summary --markdown");
    expect(stdout.split("&lt;img src=x> \\[a\\](b)")).toHaveLength(4);
  });
});

describe("a gap", () => {
  const cloned = (flags) => {
    const { dir } = history([30, { [A]: list("   ") }], [20, { [A]: list("x  ") }], [2, { [A]: list("xx ") }]);
    const root = folder();
    git(root, `clone ${flags} ${pathToFileURL(dir)} projects/app`);
    return root;
  };

  test.each([
    ["--depth 1", "shallow clone"],
    ["--filter=blob:none", "clone lacks some versions"],
    ["--filter=tree:0", "no history"],
  ])("of a clone with %s is in every form of the answer", (flags, reason) => {
    const root = cloned(flags);
    for (const form of ["", "--markdown", "--summary", "--summary --markdown"]) {
      const { stdout } = ctx(root, `log ${form}`);
      expect(stdout).toContain(reason);
      expect(stdout).not.toContain("No task was");
    }
    expect(ctxJson(root, "log").gaps).toEqual([{ project: "app", reason: expect.stringContaining(reason) }]);
    expect(entry(root)).toMatchObject({ open_before: null, open: 1 });
  });

  test("is none where a shallow clone reaches back beyond the period", () => {
    expect(ctxJson(cloned("--depth 2"), "log --summary")).toMatchObject({
      gaps: [],
      summary: [{ open_before: 2, done: 1, uncommitted: 0, open: 1 }],
    });
  });
});
