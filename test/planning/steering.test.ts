import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { commit, folder, git, read, write } from "../support/workspace.js";

const daysFromNow = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
const picked = (cwd, flags = "") => Object.keys(ctxJson(cwd, `next ${flags}`.trim()).reasons);
const issues = (...all) => ({
  ".beads/issues.jsonl": all.map((issue) => JSON.stringify({ title: issue.id, ...issue })).join("\n"),
});
const workspace = (settings = "") =>
  folder({
    "BaseContext.yaml": settings,
    "projects/a/specs/001-x/tasks.md": "- [ ] T1 One",
    "projects/a/specs/002-y/tasks.md": "- [ ] T1 Two",
    "projects/b/tasks.md": "- [ ] T1 Three",
  });
const steered = (entries) => workspace(`prioritization: { ${entries} }`);

describe("focus and parked", () => {
  test.each([
    ["focus: [b]", ["b#T1", "a#001-x/T1", "a#002-y/T1"]],
    ["parked: [a]", ["b#T1"]],
    ["parked: ['a#001-x', 'b#tasks.md']", ["a#002-y/T1"]],
    ["parked: [a], focus: ['a#002-y/T1']", ["a#002-y/T1", "b#T1"]],
    [
      `parked: [{ name: a, until: ${daysFromNow(-2)} }, { name: b, until: ${daysFromNow(1)} }]`,
      ["a#001-x/T1", "a#002-y/T1"],
    ],
  ])("steer the plan (%#)", (entries, expected) => expect(picked(steered(entries))).toEqual(expected));

  test("show in the backlog", () => {
    const { items } = ctxJson(steered("focus: ['a#001-x'], parked: [b]"), "scan");
    expect(items.map(({ focus, parked }) => [focus, parked])).toEqual([
      [true, undefined],
      [undefined, undefined],
      [undefined, true],
    ]);
  });

  test("status folds a parked project away", () => {
    expect(ctx(steered("parked: [b]"), "status").stdout).toMatch(/^Parked \(1\): b$/m);
  });

  test("an empty plan says that all is parked", () => {
    expect(ctxJson(steered("parked: [a, b]"), "next").why_none).toContain("parked");
  });

  test.each([
    ["parked: ['a#009-gone']", "no project, feature or task is called a#009-gone"],
    ["focus: { theme: speed }", "an entry of prioritization.focus was left out"],
    ["idle_day: 3, owner: me", "Did you mean idle_days?"],
  ])("%s gives a note", (entries, note) => {
    expect(ctxJson(steered(entries), "next").notes).toEqual([expect.stringContaining(note)]);
  });
});

describe("ctx park", () => {
  const others = "# Mine\ngoals:\n    month: [ Ship,  Rest ]   # soon\n    on: yes\n";

  test.each([
    ["", 'prioritization:\n  parked:\n    - "b"\n'],
    [others, `${others}prioritization:\n  parked:\n    - "b"\n`],
    ["timezone: UTC\r\n", 'timezone: UTC\r\nprioritization:\r\n  parked:\r\n    - "b"\r\n'],
    [
      `prioritization:\n  # Why\n  focus: [a, b] # now\n${others}`,
      `prioritization:\n  # Why\n  focus: [a] # now\n  parked:\n    - "b"\n${others}`,
    ],
  ])("keeps the rest of the file as it is (%#)", (before, after) => {
    const root = workspace(before);
    ctx(root, "park b");
    expect(read(root, "BaseContext.yaml")).toBe(after);
  });

  test("takes the place of the heading that ctx init left as a comment", () => {
    const rest = "#   idle_days: 30\n\n# rules:\n#   branches: false\n";
    const root = workspace(`# Settings\n\n# prioritization:\n${rest}`);
    for (const name of ["a", "b"]) ctx(root, `park ${name}`);
    expect(read(root, "BaseContext.yaml")).toBe(
      `# Settings\n\nprioritization:\n  parked:\n    - "a"\n    - "b"\n${rest}`,
    );
  });

  test("keeps an entry's comments and own keys", () => {
    const root = workspace(
      "prioritization:\n  parked:\n    # Ask first\n    - name: b # wait\n      why: contract\n    - a # later\n",
    );
    ctx(root, `park b --until ${daysFromNow(3)}`);
    ctx(root, "park --undo a");
    expect(read(root, "BaseContext.yaml")).toMatch(/# Ask first.*# wait.*why: contract.*until.*# later/s);
  });

  test("stores the full uid, and --undo takes it out", () => {
    const root = workspace();
    const until = daysFromNow(3);
    expect(ctxJson(root, `park 002 --until ${until}`).entries).toEqual([{ name: "a#002-y", until }]);
    expect(ctxJson(root, "park --undo a#002").entries).toEqual([]);
  });

  test.each(["park b nothing", "park b --until soon", "park --undo b"])("%s changes nothing", (command) => {
    const root = workspace(others);
    expect([ctx(root, command).status, read(root, "BaseContext.yaml")]).toEqual([2, others]);
  });

  test("outside a workspace says how to make one", () => {
    const dir = folder();
    commit(dir, { "tasks.md": "- [ ] a" });
    expect(ctx(dir, "park .").stderr).toContain("ctx init");
  });
});

describe("in a tracker", () => {
  const tracker = (...all) => {
    const root = folder({ "BaseContext.yaml": "timezone: UTC" });
    commit(join(root, "projects/app"), issues(...all));
    return root;
  };

  test("a task that is due soon or lately goes before a higher priority", () => {
    const due = (id, days) => ({ id, due_at: `${daysFromNow(days)}T12:00:00Z` });
    const root = tracker({ id: "high", priority: 0 }, due("far", 9), due("soon", 2), due("late", -5), due("old", -30));
    expect(picked(root).slice(0, 3)).toEqual(["app#late", "app#soon", "app#high"]);
  });

  test("a task that is long overdue is in the review", () => {
    const root = tracker({ id: "late", due_at: daysFromNow(-5) }, { id: "old", due_at: daysFromNow(-30) });
    expect(ctxJson(root, "review").overdue).toMatchObject([{ uid: "app#old", due: daysFromNow(-30) }]);
  });

  test("--assignee chooses a person's tasks", () => {
    expect(picked(tracker({ id: "a" }, { id: "b", assignee: "@Sam" }), "--assignee sam")).toEqual(["app#b"]);
  });

  test("an old mark does not lead because another task has changed", () => {
    const root = tracker(
      { id: "old", status: "in_progress", updated_at: daysFromNow(-300) },
      { id: "new", updated_at: daysFromNow(-2) },
    );
    expect(picked(root)).toEqual(["app#new", "app#old"]);
  });
});

describe("in GSD", () => {
  const phase = (number, files) =>
    Object.entries(files).map(([name, text]) => [
      `projects/app/.planning/phases/0${number}-x/0${number}-${name}.md`,
      text,
    ]);
  const built = { "01-PLAN": "# Plan", "01-SUMMARY": "# Done" };
  const project = (...phases) =>
    folder({
      "projects/app/.planning/ROADMAP.md": "### Phase 1: Cart\n\n### Phase 2: Pay\n",
      ...Object.fromEntries(phases.flat()),
    });

  test("a built phase is offered for its verification", () => {
    expect(ctxJson(project(phase(1, built)), "next").reasons["app#phase-1/1"]).toContain("needs verification");
  });

  test("a phase with gaps holds up no phase that its author has begun", () => {
    const root = project(
      phase(1, { ...built, VERIFICATION: "---\nstatus: gaps_found\n---" }),
      phase(2, { ...built, "02-PLAN": "# More" }),
    );
    expect(picked(root)).toEqual(["app#phase-2/02-02"]);
  });
});

test("carryover that was set aside goes last, and an old file gives a note", () => {
  const root = workspace();
  write(root, {
    "state/carryover.yaml": `date: ${daysFromNow(-9)}\nitems: [{ uid: "a#001-x/T1", reason: deprioritized }]`,
  });
  const { reasons, notes } = ctxJson(root, "next");
  expect([Object.keys(reasons).at(-1), notes]).toEqual(["a#001-x/T1", [expect.stringContaining("days old")]]);
});

describe("with worktrees", () => {
  const list = (first, second = " ") => ({ "tasks.md": `- [${first}] T1 One\n- [${second}] T2 Two\n` });
  const worktrees = () => {
    const top = folder();
    commit(join(top, "main"), list(" "));
    for (const name of ["one", "two"]) git(join(top, "main"), `worktree add -q -b ${name} ../${name}`);
    return ["one", "two"].map((name) => join(top, name));
  };

  test.each([
    ["-", "in_progress"],
    ["x", "done"],
  ])("a task marked [%s] in another is passed over", (mark, state) => {
    const [one, two] = worktrees();
    write(one, list(mark));
    expect(ctxJson(two, "next")).toMatchObject({
      items: [{ id: "T2" }],
      elsewhere: [{ state, worktree: "../one", branch: "one" }],
    });
  });

  test("a task that was opened again here is not hidden by an older worktree", () => {
    const top = folder();
    commit(join(top, "main"), list("x"));
    git(join(top, "main"), "worktree add -q -b old ../old");
    write(join(top, "main"), list(" "));
    expect(picked(join(top, "main"))).toContain("main#T1");
  });

  test("two that have marked the same task are told", () => {
    const [one, two] = worktrees().map((dir) => write(dir, list("-")));
    expect([picked(one)[0], ctxJson(two, "next").elsewhere[0].worktree]).toEqual(["one#T1", "../one"]);
  });

  test("a worktree's own mark leads its plan", () => {
    const [one] = worktrees();
    write(one, list(" ", "-"));
    expect(Object.values(ctxJson(one, "next").reasons)[0]).toBe("under way in this worktree");
  });
});

test("--parallel gives tasks that share no file", () => {
  const root = folder({
    "projects/a/tasks.md":
      "- [ ] T1 Edit src/cart.ts\n- [ ] T2 Tidy cart.ts\n- [-] T3 Begin tax.ts\n- [ ] T4 Edit mail.ts\n- [ ] T5 Edit tax.ts",
  });
  expect(picked(root, "--parallel 4")).toEqual(["a#T1", "a#T4"]);
});

test.each([
  ["--feature 002", ["a#002-y/T1"]],
  ["b --project a", ["a#001-x/T1", "a#002-y/T1", "b#T1"]],
])("next %s", (flags, expected) => expect(picked(workspace(), flags)).toEqual(expected));

test("a project that rules.exclude hides is said to be hidden", () => {
  expect(ctx(workspace("rules: { exclude: [b] }"), "next b").stderr).toContain("hidden by rules.exclude");
});

test("list --notes searches under the tasks, and a search without it points there", () => {
  const root = folder({ "projects/a/tasks.md": "- [ ] T1 Pay\n  - by Coupon\n- [ ] T2 Ship" });
  expect(ctxJson(root, "list coupon").why_none).toContain("--notes");
  expect(ctxJson(root, "list coupon --notes").items).toMatchObject([{ id: "T1" }]);
});
