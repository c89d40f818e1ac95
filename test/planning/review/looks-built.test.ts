import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { PartInputs } from "../../../src/backlog/project-part.js";
import { tasksToPassOver } from "../../../src/planning/prospects.js";
import { findBuiltGroups } from "../../../src/planning/review/looks-built.js";
import { ctxJson } from "../../support/cli.js";
import { portfolioOf } from "../../support/portfolio.js";
import { commit, folder, git, onWindows, write } from "../../support/workspace.js";
import { CODE, history, LIST } from "./support.js";

const CART = { [LIST]: "- [ ] T1 Create `src/cart.ts`\n- [ ] T2 Ship it\n" };

async function find({ root }, wanted = () => true) {
  const portfolio = await portfolioOf(root);
  const groups = await findBuiltGroups(new PartInputs(portfolio, portfolio.projects[0]), wanted);
  return { groups, tasks: tasksToPassOver(groups) };
}

const built = async (made, wanted?) => [...(await find(made, wanted)).tasks].map(({ item }) => item.id);

test("a task whose file came later looks built", async () => {
  expect(await built(history(CART, { "src/cart.ts": CODE }))).toEqual(["T1"]);
});

test("so does one whose file came in the same commit", async () => {
  expect(await built(history({ ...CART, "src/cart.ts": CODE }))).toEqual(["T1"]);
});

test("a file that was there before the list is no evidence", async () => {
  expect(await built(history({ "src/cart.ts": CODE }, CART))).toEqual([]);
});

test("a file that is newer than the list but older than the task is no evidence", async () => {
  expect(await built(history({ [LIST]: "- [ ] T2 Ship it\n" }, { "src/cart.ts": CODE }, CART))).toEqual([]);
});

test("a repository's first commit says nothing of what came first", async () => {
  const root = folder();
  commit(join(root, "projects/app"), { ...CART, "src/cart.ts": CODE });
  expect(await built({ root })).toEqual([]);
});

test("a file that only moved is not new", async () => {
  expect(await built(history({ "cart.ts": CODE }, CART, { "cart.ts": null, "src/cart.ts": CODE }))).toEqual([]);
});

test("without git nothing looks built", async () => {
  const root = folder();
  write(join(root, "projects/app"), { ...CART, "src/cart.ts": CODE });
  expect(await built({ root })).toEqual([]);
});

test("a broken repository gives no finding and no error", async () => {
  const made = history(CART, { "src/cart.ts": CODE });
  write(made.dir, { ".git/objects": null });
  expect(await built(made)).toEqual([]);
});

test("an uncommitted file counts, also when an earlier answer was kept", async () => {
  const made = history({ ...CART, "src/other.ts": CODE });
  await sleep(100);
  expect(ctxJson(made.root, "next").passed_over.looks_built).toBe(0);
  write(made.dir, { "src/cart.ts": CODE });
  expect(ctxJson(made.root, "next").passed_over.looks_built).toBe(1);
});

test("an ignored file may be of any age", async () => {
  expect(await built(history({ ...CART, ".gitignore": "src/\n" }, { "src/cart.ts": CODE }))).toEqual([]);
});

test.each(["", "\n", "// The cart\n", "export {};\n", "export function cart() {\n  // TODO\n}\n"])(
  "%j is a placeholder",
  async (text) => {
    expect(await built(history(CART, { "src/cart.ts": text }))).toEqual([]);
  },
);

test("a task that also names a missing file is not built", async () => {
  const list = { [LIST]: "- [ ] T1 Create `src/cart.ts` with its tests in `test/cart.ts`\n" };
  expect(await built(history(list, { "src/cart.ts": CODE }))).toEqual([]);
});

test("only the first task that names a file creates it", async () => {
  const list = { [LIST]: "- [x] T1 Create src/cart.ts\n- [ ] T2 Implement totals in src/cart.ts\n" };
  expect(await built(history(list, { "src/cart.ts": CODE }))).toEqual([]);
});

test("a mostly built feature is passed over as a whole, but for the task under way", async () => {
  const list =
    "- [ ] T1 Create a.ts\n- [ ] T2 Create b.ts\n- [ ] T3 Create c.ts\n- [~] T4 Create d.ts\n- [ ] T5 Ship\n";
  const files = { "a.ts": CODE, "b.ts": CODE, "c.ts": CODE, "d.ts": CODE };
  expect(await built(history({ [LIST]: list }, files))).toEqual(["T1", "T2", "T3", "T5"]);
});

test("a list in a package names its files from there", async () => {
  expect(await built(history({ [`web/${LIST}`]: CART[LIST] }, { "web/src/cart.ts": CODE }))).toEqual(["T1"]);
});

test("a list without a wanted task is not looked at", async () => {
  expect(await find(history(CART, { "src/cart.ts": CODE }), () => false)).toMatchObject({ groups: [] });
});

test.skipIf(onWindows)("a link out of the project is not followed", async () => {
  const made = history(CART);
  write(made.root, { "outside/cart.ts": CODE, "projects/app/src": { link: "outside" } });
  expect(await built(made)).toEqual([]);
});

test("a file that came before its task on a merged branch is no evidence", async () => {
  const made = history();
  git(made.dir, "checkout -b work");
  commit(made.dir, { "src/cart.ts": CODE });
  commit(made.dir, CART);
  git(made.dir, "checkout -");
  git(made.dir, "merge --no-ff -m merge work");
  expect(await built(made)).toEqual([]);
});

test("a file that lacks the function that the task names is no evidence", async () => {
  const list = { [LIST]: "- [ ] T1 Implement total() in a.ts\n- [ ] T2 Implement `answer` in b.ts\n" };
  expect(await built(history(list, { "a.ts": CODE, "b.ts": CODE }))).toEqual(["T2"]);
});

test.each([
  ["at the top of a list are only its scaffolding", (creates, others) => [...creates, ...others], 5],
  ["all through a list make it mostly built", (creates, others) => [...others, ...creates], 12],
])("five new files %s", async (_, inOrder, passedOver) => {
  const names = [..."abcde"].map((letter) => `${letter}.ts`);
  const titles = inOrder(
    names.map((name) => `Create ${name}`),
    [..."1234567"].map((step) => `Step ${step}`),
  );
  const list = { [LIST]: titles.map((title) => `- [ ] ${title}\n`).join("") };
  expect(await built(history(list, Object.fromEntries(names.map((name) => [name, CODE]))))).toHaveLength(passedOver);
});

test("a file stops being evidence once git ignores it", async () => {
  const made = history(CART);
  write(made.dir, { "src/cart.ts": CODE });
  expect(await built(made)).toEqual(["T1"]);
  write(made.dir, { ".gitignore": "src/" });
  expect(await built(made)).toEqual([]);
});

const MAILER = { [LIST]: "- [ ] T1 Initialize the mailer project in `services/mailer/`\n- [ ] T2 Ship it\n" };
const QUEUE = { "services/mailer/src/queue.ts": CODE };

test("a folder to set up that has filled looks built", async () => {
  expect(await built(history(MAILER, QUEUE))).toEqual(["T1"]);
});

test.each([
  ["was there before the task", [{ "services/mailer/old.ts": CODE }, MAILER, QUEUE]],
  ["holds only placeholders", [MAILER, { "services/mailer/.gitkeep": "", "services/mailer/a.ts": "// TODO\n" }]],
  ["holds only what git ignores", [{ ...MAILER, ".gitignore": "*.ts\n" }, QUEUE]],
  ["is only the place of the work", [{ [LIST]: "- [ ] T1 Create the project list in services/mailer/\n" }, QUEUE]],
  ["is one of two to set up", [{ [LIST]: "- [ ] T1 Create the folders services/mailer/ and web/\n" }, QUEUE]],
])("a folder that %s is no evidence", async (_, commits) => {
  expect(await built(history(...commits))).toEqual([]);
});

test("folders that were set up do not make a feature mostly built", async () => {
  const list = { [LIST]: "- [ ] T1 Create the folder a/\n- [ ] T2 Create the folder b/\n- [ ] T3 Ship\n" };
  expect(await built(history(list, { "a/a.ts": CODE, "b/b.ts": CODE }))).toEqual(["T1", "T2"]);
});

const owning = (...files) => ({
  "kitty-specs/001-a/tasks/WP01-a.md": `---\nwork_package_id: WP01\ntitle: Export\nowned_files: ${JSON.stringify(files)}\n---\n`,
});

test("a work package whose own files and folders have arrived looks built", async () => {
  expect(await built(history(owning("a.ts", "csv/**"), { "a.ts": CODE, "csv/b.ts": CODE }))).toEqual(["WP01"]);
});

test.each([
  ["is missing", "b.ts"],
  ["is older than it", "old.ts"],
  ["is a pattern", "csv/*.ts"],
  ["lies outside the project", "../app/a.ts"],
])("a work package does not look built when one of its files %s", async (_, file) => {
  expect(await built(history({ "old.ts": CODE }, owning("a.ts", file), { "a.ts": CODE }))).toEqual([]);
});
