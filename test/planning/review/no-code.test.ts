import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { commit, folder, git, onWindows, write } from "../../support/workspace.js";
import { CODE, found, history, LIST, review } from "./support.js";

const TICKED = { [LIST]: "- [x] T1 Create `src/refund-form.ts`\n" };

test("a ticked task whose file never existed is a finding", async () => {
  expect((await review(history({ ...TICKED, "src/cart.ts": CODE }))).findings).toEqual([
    {
      kind: "no-code",
      uid: "app#001-a/T1",
      project: "app",
      title: "Create `src/refund-form.ts`",
      file: `projects/app/${LIST}`,
      line: 1,
      reason: "ticked, but src/refund-form.ts never existed",
      evidence: { files: [{ path: "src/refund-form.ts" }] },
      action: expect.stringContaining("Reopen"),
      park: "ctx park 'app#001-a/T1'",
    },
  ]);
});

test.each([
  ["was deleted later", [{ "src/refund-form.ts": CODE }, { "src/refund-form.ts": null }]],
  ["lies in a package", [{ "packages/web/src/refund-form.ts": CODE }]],
  ["is spelled in another way", [{ "lib/RefundForm.jsx": CODE }]],
  ["became a folder", [{ "src/refund-form/index.ts": CODE }]],
  ["has a like neighbour that no task asks for", [{ "src/refund-dialog.ts": CODE }]],
  ["has its class in another file", [{ "src/all.ts": "export class RefundForm {}\n" }]],
  ["is named in a neighbour", [{ "src/shop/page.ts": "render(); // The refund form\n" }]],
  ["is ignored", [{ ".gitignore": "refund-*\n" }]],
  ["may be in a submodule", [{ ".gitmodules": '[submodule "web"]\n\tpath = web\n' }]],
])("a file that %s is no finding", async (_, commits) => {
  expect(await found(history(TICKED, ...commits))).toEqual([]);
});

test("a file's test or its description is not the file", async () => {
  const made = history({ ...TICKED, "src/refund-form.test.ts": CODE, "docs/refund-form.md": "class RefundForm" });
  expect(await found(made)).toEqual(["no-code app#001-a/T1"]);
});

test.each([
  ["src/all.test.ts", []],
  ["src/all.ts", ["no-code app#001-a/T1"]],
])("a test's subject in %s gives %j", async (path, findings) => {
  const list = { [LIST]: "- [x] T1 Write tests in src/refund.test.ts\n" };
  expect(await found(history({ ...list, [path]: 'test("a refund", check);\n' }))).toEqual(findings);
});

test.each([
  "Create the policy in src/refund.ts (exists in billing.ts)",
  "Add a field to the client in src/client.ts",
  "Create guard.ts",
  "Create ci/release.yml",
])("%j does not promise one new source file, and is no finding", async (title) => {
  expect(await found(history({ [LIST]: `- [x] ${title}\n` }))).toEqual([]);
});

test("a test that the title names may be defined in another file", async () => {
  const list = { [LIST]: "- [x] T1 Create `web/text_test.go` with `TestBars`\n" };
  expect(await found(history({ ...list, "web/all_test.go": "func TestBars() {}\n" }))).toEqual([]);
});

test("a file that is uncommitted in another folder is no finding", async () => {
  const made = history(TICKED);
  write(made.dir, { "web/src/refund-form.ts": CODE });
  expect(await found(made)).toEqual([]);
});

test("a file on another branch is no finding", async () => {
  const made = history(TICKED);
  git(made.dir, "checkout -b work");
  commit(made.dir, { "src/refund-form.ts": CODE });
  git(made.dir, "checkout -");
  expect(await found(made)).toEqual([]);
});

test("a task from a worktree has its files there", async () => {
  const made = history();
  git(made.dir, "worktree add ../../work");
  write(join(made.root, "work"), { ...TICKED, "src/refund-form.ts": CODE });
  expect(await found(made, { branches: true })).toEqual([]);
});

test.skipIf(onWindows)("a file behind a link is no finding", async () => {
  const made = history(TICKED);
  write(made.root, { "outside/other.ts": CODE, "projects/app/src": { link: "outside" } });
  expect(await found(made)).toEqual([]);
});

test("tasks that create nothing, were dropped or explain themselves are no findings", async () => {
  const titles = [
    "Delete src/a.ts",
    "Add a total to src/b.ts",
    "~~Create src/c.ts~~",
    "Create src/d.ts (covered by T1)",
    "Create src/e.test.ts (DONE - the cases are in all.test.ts)",
    "Create db/XXXX_carts.sql",
  ];
  expect(await found(history({ [LIST]: titles.map((title) => `- [x] ${title}\n`).join("") }))).toEqual([]);
});

test("a long list with none of its files gives one note", async () => {
  const list = [..."abcdefghijklmnopqrstuvwxyz"].map((letter) => `- [x] Create web/${letter}.ts\n`).join("");
  expect(await review(history({ [LIST]: list }))).toEqual({
    findings: [],
    overdue: [],
    notes: [expect.stringMatching(/^app#001-a: the files of 26 ticked tasks/)],
  });
});

test("a shallow clone cannot tell what never existed, and says so", async () => {
  const root = folder();
  execFileSync("git", [
    "clone",
    "-q",
    "--depth=1",
    `${pathToFileURL(history(TICKED).dir)}`,
    join(root, "projects/app"),
  ]);
  const { findings, notes } = await review({ root });
  expect(findings).toEqual([]);
  expect(notes).toContain("app: ticked tasks were not checked for code, as the clone is shallow.");
});

test("without git there is no finding", async () => {
  expect(await found({ root: folder({ [`projects/app/${LIST}`]: TICKED[LIST] }) })).toEqual([]);
});
