import { expect, test } from "vitest";
import { scanned, TASKS } from "../../support/workspace.js";

const KIRO = "projects/app/.kiro/specs/a/tasks.md";
const WAVES = '\n```json\n{ "waves": [{ "tasks": ["1.1", "3"] }, { "tasks": ["1.2"] }] }\n```';

test.each([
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
  [
    "code waits for tests",
    TASKS,
    "## US1\n### Tests\n- [ ] T1 [P] a\n- [ ] T2 [P] b\n### Implementation\n- [ ] T3 [P] c",
    "T1 T2",
  ],
  [
    "code waits for tests without headings",
    TASKS,
    "## US1\n- [ ] T1 [P] Contract test for a\n- [ ] T2 [P] Add a",
    "T1",
  ],
  [
    "phases of one story",
    TASKS,
    "## A\n- [ ] T1 [US1] a\n## B\n- [ ] T2 [US2] b\n## User Story 1, pages\n- [ ] T3 c",
    "T1 T2",
  ],
  ["a ticked criterion begins no phase", TASKS, "## A\n- [ ] T1 a\n## B\n- [ ] T2 b\n\nDone when:\n- [x] c", "T1"],
  ["a cancelled task begins no phase", TASKS, "## A\n- [ ] T1 a\n## B\n- [ ] T2 ~~b~~\n- [ ] T3 c", "T1"],
  [
    "criteria and deferred tasks",
    TASKS,
    "## Prerequisites\n- [ ] a\n## A\n- [ ] T1 DEFERRED: b\n## B\n- [ ] T2 c",
    "T2",
  ],
  ["a finished parent", KIRO, "- [ ] 1. a\n  - [x] 1.1 b\n  - [ ] 1.2 DEFERRED: c\n- [ ] 2. d\n- [ ] 3. e", "1 2"],
  ["a deferred task in a wave", KIRO, `- [ ] 1.1 DEFERRED: a\n- [ ] 1.2 b\n${WAVES}`, "1.2"],
])("%s", async (_, path, text, ready) => {
  const { items } = await scanned({ [path]: text });
  expect(
    items
      .filter((item) => item.ready)
      .map(({ id }) => id)
      .join(" "),
  ).toBe(ready);
});
