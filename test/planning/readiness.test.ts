import { expect, test } from "vitest";
import { codes, scanned, TASKS } from "../support/workspace.js";

const KIRO = "projects/app/.kiro/specs/a/tasks.md";
const PLAIN = "projects/app/tasks.md";
const WAVES = '\n```json\n{ "waves": [{ "tasks": ["1.1", "3"] }, { "tasks": ["1.2"] }] }\n```';

test.each([
  [
    "a plain list has no order",
    PLAIN,
    "## A\n- [ ] T1 a\n- [ ] T2 b (after T1)\n## B\n- [ ] T3 c\n- [ ] T4 BLOCKED",
    "T1 T3",
  ],
  ["a run of parallel tasks", TASKS, "- [ ] T1 [P] a\n- [x] T2 b\n- [ ] T3 [P] c\n- [ ] T4 d\n- [ ] T5 [P] e", "T1 T3"],
  [
    "stories wait for foundations",
    TASKS,
    "## Foundational (blocks US1)\n- [ ] T1 a\n## User Story 1\n- [ ] T2 b",
    "T1",
  ],
  [
    "stories run side by side",
    TASKS,
    "## 一\n- [ ] T1 [US1] a\n## User Story 2 - Setup\n- [ ] T2 b\n## Polish\n- [ ] T3 [US1] c",
    "T1 T2",
  ],
  ["a phase that has begun", TASKS, "## A\n- [ ] T1 a\n## B\n- [x] T2 b\n- [ ] T3 c\n## C\n- [ ] T4 d", "T1 T3"],
  ["optional tasks hold nothing up", TASKS, "## A\n- [ ]* T1 a\n  - [ ] T2 b\n## B\n- [ ] T3 c", "T2 T3"],
  ["work under way is allowed", KIRO, "- [ ] 1. a\n- [ ] 2. b\n- [-] 3. c\n- [ ] 4. d", "1 3"],
  [
    "subtasks first",
    KIRO,
    "- [ ] 1. a\n  - [ ] 1.1 (P) b\n  - [ ] 1.2 (P) c\n- [ ] 2. d\n  - [ ] 2.1 (P) e",
    "1.1 1.2",
  ],
  ["subtasks at the margin", KIRO, "- [ ] 1. a\n- [x] 1.1 b\n- [ ] 1.2 c\n- [ ] 2. d\n- [ ] 2.1 e", "1.2"],
  ["waves", KIRO, `- [ ] 1. a\n  - [ ] 1.1 b\n  - [ ] 1.2 c\n- [ ] 2. Checkpoint\n- [ ] 3. d\n${WAVES}`, "1.1 3"],
  ["a parent's dependency", PLAIN, "- [ ] T1 a\n- [ ] T2 b (after T1)\n  - [ ] T3 c", "T1"],
  ["a dependency on one's own subtask", PLAIN, "- [ ] T1 a (after T2)\n  - [ ] T2 b", "T2"],
  ["a cancelled dependency", PLAIN, "- [ ] T1 ~~a~~\n- [ ] T2 b (after T1)", "T2"],
  ["archived work", "projects/app/specs/_archive/001-a/tasks.md", "- [ ] T1 a", ""],
])("%s", async (_, path, text, ready) => {
  const { items } = await scanned({ [path]: text });
  expect(
    items
      .filter((item) => item.ready)
      .map(({ id }) => id)
      .join(" "),
  ).toBe(ready);
});

test("dependencies across projects, dead ends and loops", async () => {
  const backlog = await scanned({
    "projects/acme/api/specs/001-a/tasks.md": "- [ ] T010 a (after web#T1)",
    "projects/web/tasks.md": "- [ ] T1 b (depends on acme/api#001-a/T010)\n- [ ] T2 c (after T99)",
  });
  expect(backlog.items.map(({ depends_on, ready }) => [depends_on, ready])).toEqual([
    [["web#T1"], undefined],
    [["acme/api#001-a/T010"], undefined],
    [undefined, true],
  ]);
  expect(codes(backlog)).toEqual(["dependency-cycle", "unknown-dependency"]);
});
