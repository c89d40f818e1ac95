import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { show, type TaskAnswer } from "../../src/queries/show.js";
import { ctx } from "../support/cli.js";
import { portfolioOf } from "../support/portfolio.js";
import { folder, read, TASKS, write } from "../support/workspace.js";

const SPEC = "projects/app/specs/001-x/spec.md";
const shown = async (files, ref = "T1") =>
  (await show(await portfolioOf(folder(files), { cached: false }), ref)) as TaskAnswer;
const cite = (words, spec) => shown({ [TASKS]: `- [ ] T1 Build it\n  - ${words}\n`, [SPEC]: spec });
const texts = ({ context }) => context.map(({ text }) => text);

const KIRO = `### Requirement 1: Feeds
1. Serve RSS
### Requirement 7: Health
**User Story:** As an operator

#### Acceptance Criteria

1. Count errors
2. Record times
   - in milliseconds
3. Alert
4. Rest
`;
const RULES = "## Rules\n- **FR-001**: One\n  wrapped\n- **FR-002**: Two\n- **FR-003**: Three\n- **FR-010**: Ten\n";

describe("citations", () => {
  test.each([
    ["_Requirements: 7.2_", ["**User Story:** As an operator", "2. Record times\n   - in milliseconds"]],
    [
      "_Requirements: 7.2-7.4_",
      ["**User Story:** As an operator", "2. Record times\n   - in milliseconds\n3. Alert\n4. Rest"],
    ],
    ["**Requirements**: 1.1 (feeds), 7.4", ["1. Serve RSS", "**User Story:** As an operator", "4. Rest"]],
    ["_需求：1.1_", ["1. Serve RSS"]],
    ["_Requirements: 7.3-4_", ["**User Story:** As an operator", "3. Alert\n4. Rest"]],
    ["Requirements: `1.1` - feeds, `7.4`", ["1. Serve RSS", "**User Story:** As an operator", "4. Rest"]],
    ["Req 1", ["### Requirement 1: Feeds\n1. Serve RSS"]],
    ["Use version 1.1, and 7 workers", []],
  ])("%s", async (words, expected) => expect(texts(await cite(words, KIRO))).toEqual(expected));

  test.each([
    ["FR-1", ["- **FR-001**: One\n  wrapped"]],
    ["FR-002 through FR-003", ["- **FR-002**: Two\n- **FR-003**: Three"]],
    ["FR-002/010", ["- **FR-002**: Two", "- **FR-010**: Ten"]],
    ["FR-002 - 10 retries", ["- **FR-002**: Two"]],
    ["FR-002, 3 times", ["- **FR-002**: Two"]],
  ])("%s", async (words, expected) => expect(texts(await cite(words, RULES))).toEqual(expected));

  test.each([
    ["_Requirements: 9.1_", KIRO, ["The task cites 9.1, which is not in spec.md."]],
    ["_Requirements: 7.3-7.9_", KIRO, ["The task cites 7.3-7.9, which is only partly in spec.md."]],
    ["AC-1", "## A\n- AC-1: One\n## B\n- AC-1: Other", ["The task cites AC-1, which has several meanings in spec.md."]],
    ["FR-001, with SHA-256", RULES, []],
    ["**Validates: Requirements 1.1, 9.9**", KIRO, ["The task cites 9.9, which is not in spec.md."]],
  ])("notes on %s", async (words, spec, notes) => expect((await cite(words, spec)).notes).toEqual(notes));

  test("a product's name is no citation", async () => {
    expect(texts(await cite("Store it in S3", "| **S3** | Storage |"))).toEqual([]);
  });
  test("a definition goes before a mention", async () => {
    expect(texts(await cite("FR-002", `- FR-002 was discussed\n${RULES}`))).toEqual(["- **FR-002**: Two"]);
  });
  test("a subtask has what its parent cites", async () => {
    const answer = await shown({ [TASKS]: "- [ ] T9 All\n  - See FR-003\n  - [ ] T1 Part\n", [SPEC]: RULES });
    expect(texts(answer)).toEqual(["- **FR-003**: Three"]);
  });
  test("GSD's requirements are those of the whole project", async () => {
    const files = {
      "projects/app/.planning/ROADMAP.md":
        "## Phases\n- [ ] **Phase 1: Login**\n\n### Phase 1: Login\n**Requirements**: AUTH-02\n",
      "projects/app/.planning/REQUIREMENTS.md": "- [ ] **AUTH-01**: Sign up\n- [ ] **AUTH-02**: Log in\n",
    };
    expect(texts(await shown(files, "app#phase-1/1"))).toEqual(["- [ ] **AUTH-02**: Log in"]);
  });
});

describe("stories", () => {
  test.each([
    "User Story 2 - Receipts (Priority: P2)",
    "用户故事 2 - 收据",
    "Historia de Usuario 2: Recibos",
    "Gebruikersverhaal 2 - Bonnen (Prioriteit: P2)",
    "US-2: Receipts",
  ])("under the heading %s", async (title) => {
    const spec = `\ufeff# Shop\r\n### ${title}\r\nA receipt.\r\n\r\n---\r\n### Edge cases\r\nNone\r\n`;
    expect((await shown({ [TASKS]: "- [ ] T1 [US2] Build", [SPEC]: spec })).context).toEqual([
      { title, text: `### ${title}\nA receipt.`, file: SPEC, line: 2 },
    ]);
  });
  test.each([
    ["Phase 3: User Story 1", ["**Goal**: Pay", "### User Story 1\nBy card"]],
    ["Phase 2: Foundational (blocks US1)", ["**Goal**: Pay"]],
  ])("of a task in %s", async (phase, expected) => {
    const tasks = `## ${phase}\n\n**Goal**: Pay\n\n### Code\n- [ ] T1 Build`;
    expect(texts(await shown({ [TASKS]: tasks, [SPEC]: "### User Story 1\nBy card" }))).toEqual(expected);
  });
  test("a long one is cut, says where it goes on, and leaves room for the rest", async () => {
    const story = Array.from({ length: 900 }, (_, index) => `第${index + 2}行`).join("\n");
    const { context } = await cite("US1, FR-002", `### User Story 1\n${story}\n${RULES}`);
    expect(Buffer.byteLength(texts({ context }).join(""))).toBeLessThanOrEqual(6000);
    expect(context[0].text.split("\n").at(-1)).toBe(`第${context[0].continues_at - 1}行`);
    expect(context[1].text).toBe("- **FR-002**: Two");
  });
});

test.each(["Why", "Por qué"])("an OpenSpec task has the proposal's %s", async (title) => {
  const answer = await shown({
    "projects/app/openspec/changes/a/tasks.md": "- [ ] T1 Build",
    "projects/app/openspec/changes/a/proposal.md": `# A\n## ${title}\nIt is slow.\n## Impact\nNone`,
  });
  expect(texts(answer)).toEqual([`## ${title}\nIt is slow.`]);
});

test("files are those of the title and the notes, and none is found outside the project", async () => {
  const { files } = await shown({
    [TASKS]: "- [ ] T1 Create src/new.ts\n  - like old.ts, contracts/api.yaml and out/far.ts",
    "projects/app/src/old.ts": "",
    "projects/app/specs/001-x/contracts/api.yaml": "",
    "elsewhere/far.ts": "",
    "projects/app/out": { link: "elsewhere" },
  });
  expect(files).toEqual([
    { path: "src/new.ts", exists: false },
    { path: "src/old.ts", exists: true },
    { path: "specs/001-x/contracts/api.yaml", exists: true },
    { path: "out/far.ts", exists: false },
  ]);
});

test("requirements behind a link to a .env file are not quoted", async () => {
  const files = {
    "projects/app/.planning/ROADMAP.md":
      "## Phases\n- [ ] **Phase 1: Login**\n\n### Phase 1: Login\n**Requirements**: AUTH-02\n",
    "projects/app/.env": "AUTH-02: secret\n",
    "projects/app/.planning/REQUIREMENTS.md": { link: "projects/app/.env" },
  };
  expect(texts(await shown(files, "app#phase-1/1"))).toEqual([]);
});

test("the terminal gets an excerpt without its control characters", () => {
  const root = folder({ [TASKS]: "- [ ] T1 FR-1", [SPEC]: "- **FR-1**: a\x1b]0;b\x07\u202ec" });
  expect(ctx(root, "show T1").stdout).toContain("│ - **FR-1**: a]0;bc");
});

test("the dashboard has the same for its plan, and notices a new file", () => {
  const root = folder({ [TASKS]: "- [ ] T1 Write src/a.ts (FR-002)", [SPEC]: RULES });
  const briefing = () => {
    ctx(root, "dashboard");
    return JSON.parse(/id="data">(.*?)<\/script>/.exec(read(join(root, "reports/index.html")))[1]).plan[0].briefing;
  };
  expect(briefing()).toMatchObject({ context: [{ text: "- **FR-002**: Two" }], files: [{ exists: false }] });
  write(root, { "projects/app/src/a.ts": "" });
  expect(briefing().files).toEqual([{ path: "src/a.ts", exists: true }]);
});
