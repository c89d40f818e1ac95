// Each of these would run for hours if a pattern were quadratic, so the test's time-out is the only clock needed.
import { expect, test } from "vitest";
import { fuzz } from "../../scripts/fuzz/fuzz.js";
import { analyze, scan } from "../../src/index.js";
import { ctxJson } from "../support/cli.js";
import { codes, folder, scanned, TASKS, uids } from "../support/workspace.js";

const GOOD = { "projects/good/tasks.md": "- [ ] T1 a" };
const lines = (amount, line) => Array.from({ length: amount }, (_, index) => line(index + 1)).join("\n");

test.each([
  ["a file over 10 MB", { [TASKS]: "- [ ] a\n".repeat(1_400_000) }, "too-large"],
  ["a megabyte line", { [TASKS]: `- [ ] ${"[*".repeat(500_000)}` }, "too-large"],
  ["20,000 nested quotes", { [TASKS]: `${"> ".repeat(20_000)}- [ ] a` }, "too-deep"],
  ["40 folders", { [`projects/app/specs/${"a/".repeat(40)}tasks.md`]: "- [ ] a" }, "too-deep"],
  ["ranges that multiply", { [TASKS]: lines(3000, (n) => `- [ ] T${n} a (after T1-T3000)`) }, "too-large"],
  ["fences that never close", { [TASKS]: "```a\n".repeat(100_000) }, "unclosed-fence"],
])("%s gives a diagnostic, and the scan goes on", async (_, files, code) => {
  const backlog = await scanned({ ...files, ...GOOD });
  expect(codes(backlog)).toContain(code);
  expect(uids(backlog)).toContain("good#T1");
});

test.each([
  "[",
  "*",
  "`",
  "` ``",
  " ",
  "<!--",
  "<!-- -->",
  "~~",
  "(",
  "T1 ",
  "T1-",
  "after T1, ",
  "a#",
  "P1 ",
  "1.",
  "- ",
  "#",
  "\\",
  "_",
])("lines full of %j", async (unit) => {
  const filler = unit.repeat(90_000 / unit.length);
  const { items } = await scanned({
    [TASKS]: lines(10, (n) => `# h${filler}x\n- [ ] T${n} after ${filler}x\n  - ${n} depends ${filler}x\n`),
  });
  expect(items).toHaveLength(10);
});

test("100,000 tasks with one ID", async () => {
  expect(new Set(uids(await scanned({ [TASKS]: "- [ ] T1 a (after T1)\n".repeat(100_000) }))).size).toBe(100_000);
});

test("a chain of 50,000 dependent tasks", () => {
  const root = folder({
    "projects/app/tasks.md": lines(50_000, (n) => `- [ ] T${n} a${n < 50_000 ? ` (depends on T${n + 1})` : ""}`),
  });
  expect(ctxJson(root, "next").reasons).toMatchObject({ "app#T50000": "ready, P2, unblocks 49999 tasks" });
});

test("an alias bomb in the configuration", async () => {
  const bomb = `a0: &a0 [x, x]\n${lines(40, (n) => `a${n}: &a${n} [*a${n - 1}, *a${n - 1}]`)}`;
  await expect(scan({ cwd: folder({ ...GOOD, "BaseContext.yaml": bomb }) })).rejects.toThrow(
    /BaseContext.yaml:\d+: .*alias/,
  );
});

test.each(["[", "[a](", "*a ", "> ", "<a ", "[\n", "*a\n", "<h1>", "- "])("a README of 200,000 %j", async (unit) => {
  const [report] = await analyze({
    cwd: folder({ ...GOOD, "projects/good/README.md": `# Good\n\n${unit.repeat(200_000)}` }),
  });
  expect(report.overview.title).toBe("Good");
});

test.each(["{", "[", "- ", "? "])("YAML of 200,000 nested %j", async (unit) => {
  const deep = `a: b\nc:\n  ${unit.repeat(200_000)}`;
  const [report] = await analyze({ cwd: folder({ ...GOOD, "projects/good/pubspec.yaml": deep }) });
  expect(report.warnings).toEqual(["pubspec.yaml was not read: line 3: nested more than 100 levels deep"]);
  await expect(scan({ cwd: folder({ ...GOOD, "BaseContext.yaml": deep }) })).rejects.toThrow(
    "BaseContext.yaml:3: nested more than 100 levels deep",
  );
});

test("entities in a pom.xml are not expanded", async () => {
  const entities = `<!ENTITY e0 "lol">${lines(30, (n) => `<!ENTITY e${n} "&e${n - 1};&e${n - 1};">`)}<!ENTITY file SYSTEM "secret.txt">`;
  const pom = `<!DOCTYPE project [${entities}]><project><artifactId>a</artifactId><description>&e30; &file;</description></project>`;
  const [report] = await analyze({
    cwd: folder({ "projects/app/pom.xml": pom, "projects/app/secret.txt": "hunter2" }),
  });
  expect(JSON.stringify(report)).not.toMatch(/lollol|hunter2/);
});

test("a .gitignore pattern that backtracks", async () => {
  const [report] = await analyze({
    cwd: folder({
      ...GOOD,
      "projects/good/.gitignore": `${"*a".repeat(30)}b`,
      [`projects/good/${"a".repeat(100)}.py`]: "x",
    }),
  });
  expect(report.stack.languages).toEqual(["Python"]);
});

test("a short, seeded run of the fuzzer finds nothing", async () => {
  await expect(fuzz({ seed: 1, numRuns: 50 })).resolves.toBeUndefined();
});
