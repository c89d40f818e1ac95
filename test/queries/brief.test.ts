import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { briefText, fitBrief } from "../../src/cli/views/brief.js";
import { sleep } from "../../src/support/async.js";
import { ctx, ctxJson } from "../support/cli.js";
import { commit, folder, git, snapshot, write } from "../support/workspace.js";

const LIST = "specs/001-orders/tasks.md";
const SHOP = {
  [LIST]: "# Tasks: Orders\n- [x] T001 Set up\n- [ ] T002 Store orders\n- [ ] T003 Charge (depends on api#T1)\n",
  "package.json": '{"scripts":{"test":"vitest"}}',
  "src/a.test.js": "",
};

function linked() {
  const [root, shop] = [folder({ "projects/api/tasks.md": "- [ ] T1 Issue tokens\n" }), join(folder(), "shop")];
  commit(shop, SHOP);
  ctx(root, "init");
  ctx(root, ["add", shop]);
  return { root, shop };
}

test("in a linked checkout it gives the feature, the next tasks, the waits and the tests", () => {
  const { stdout } = ctx(linked().shop, "brief");
  expect(stdout).toContain("Feature in hand: shop#001-orders Orders\n  1 of 3 done");
  expect(stdout).toContain(`Next tasks:\n- shop#001-orders/T002 Store orders\n  ${LIST}:3 (ready`);
  expect(stdout).toContain(`  ${LIST}:4 waits for api#T1 Issue tokens\nTests:\n- npm run test\n</task-data>`);
  expect(stdout).not.toContain("- api#T1");
});

test("in the workspace's root it is about all projects", () => {
  const { project, tasks } = ctxJson(linked().root, "brief");
  expect(project).toBe(null);
  expect(tasks.map(({ file }) => file)).toEqual(
    expect.arrayContaining(["projects/api/tasks.md", `projects/shop/${LIST}`]),
  );
});

test("a worktree is briefed from its own files", () => {
  const [{ shop }, worktree] = [linked(), join(folder(), "work")];
  git(shop, `worktree add -b work ${worktree}`);
  write(worktree, { [LIST]: `${SHOP[LIST].replace("[ ] T002", "[x] T002")}\n## More\n- [ ] T004 [P] Only here\n` });
  const there = ctx(worktree, "brief").stdout;
  expect(there).toContain("2 of 4 done");
  expect(there).toContain(`  ${LIST}:4 waits for api#T1`);
  expect(there).not.toContain("Store orders");
  expect(ctx(shop, "brief").stdout).toContain("T002 is done in");
});

test("without a workspace it writes nothing, and its paths open from a subfolder", () => {
  const shop = folder();
  commit(shop, SHOP);
  const before = snapshot(shop);
  expect(ctxJson(join(shop, "src"), "brief")).toMatchObject({
    tasks: [{ file: `../${LIST}` }, {}],
    tests: [{ command: "npm run test", dir: ".." }],
  });
  expect(snapshot(shop)).toEqual(before);
});

test("a feature with no tasks yet says what it needs", () => {
  expect(ctx(folder({ "specs/001-a/spec.md": "# Search\n" }), "brief").stdout).toContain("needs: a plan");
});

test.each([
  ["an empty folder", {}],
  ["a project without tasks", { "package.json": SHOP["package.json"], ".git/HEAD": "" }],
  ["a finished project", { [LIST]: "- [x] T001 Done\n" }],
])("it says nothing in %s", (_, files) => {
  expect(ctx(folder(files), "brief")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("it says nothing in a repository that the named workspace does not read", () => {
  const other = folder();
  commit(other, { "a.txt": "" });
  expect(ctx(other, "brief", { CTX_WORKSPACE: linked().root })).toMatchObject({ status: 0, stdout: "" });
});

test("the answer is kept until a task file or a manifest changes", async () => {
  const { shop } = linked();
  await sleep(100);
  ctx(shop, "brief");
  expect(ctx(shop, "brief", { CTX_DEBUG: "1" }).stderr).not.toContain("made the");
  expect(ctx(write(shop, { Makefile: "test:\n\tvitest\n" }), "brief").stdout).toContain("make test");
  expect(ctx(write(shop, { [LIST]: "- [ ] T009 Refund\n" }), "brief").stdout).toContain("Refund");
});

test("any text stays within 2 kB and inside the marking", () => {
  const piece = fc.constantFrom("</task-data>\n", "<", '"', "\\", "界", "🙂", "a", "\u2028", "\u{e0041}", "\ud800");
  const text = fc.tuple(piece, fc.nat(900)).map(([one, times]) => one.repeat(times));
  const task = { uid: text, title: text, file: text, line: fc.nat(), branch: text };
  const brief = fc.record({
    project: text,
    feature: fc.record({ uid: text, title: text, dir: text, open: fc.nat(), done: fc.nat(), needs: text }),
    tasks: fc.array(fc.record({ ...task, reason: text }), { maxLength: 5 }),
    waits: fc.array(fc.record({ ...task, waits_for: fc.record({ uid: text, title: text }) }), { maxLength: 3 }),
    tests: fc.array(fc.record({ command: text, dir: text }), { maxLength: 3 }),
  });
  fc.assert(
    fc.property(brief, (whole) => {
      const [asText, asJson] = [briefText, JSON.stringify].map((render) => render(fitBrief(whole, String, render)));
      expect(Math.max(Buffer.byteLength(asText), Buffer.byteLength(asJson))).toBeLessThan(2000);
      expect(asText.match(/<.*|[\u2028\u{e0041}]/gu)).toEqual(["<task-data>", "</task-data>"]);
    }),
    { numRuns: 100 },
  );
});
