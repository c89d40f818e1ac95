import fc from "fast-check";
import { textOf } from "./text.js";

type Content = fc.Arbitrary<string | Uint8Array>;

const CONFLICT = "\n<<<<<<< a\n|\n=======\n|\n>>>>>>> b\n";

/** Mostly a likely value, so that records meet one another, and else any JSON. */
const oneOf = (...likely: unknown[]): fc.Arbitrary<unknown> =>
  fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...likely) }, fc.jsonValue({ maxDepth: 1, stringUnit: "binary" }));
const some = <T>(values: fc.Arbitrary<T>): fc.Arbitrary<T[]> => fc.array(values, { maxLength: 5 });

const id = oneOf(1, 2, "1", "1.1", "a-1", "WP01", "app#a-1", "__proto__", "\ud800");
const status = oneOf(
  "open",
  "closed",
  "done",
  "pending",
  "blocked",
  "deferred",
  "cancelled",
  "tombstone",
  "constructor",
);
const title = oneOf("Title", "", "a\nb", "<b>", "\udc00");

const event = fc.record({ wp_id: id, to_lane: status, at: oneOf("2026-01-05T09:00:00Z"), event_id: id });
const issue = fc.record({
  id,
  title,
  status,
  priority: oneOf(0, 4, "P1"),
  labels: oneOf(["a"]),
  defer_until: oneOf("2999-01-01", null),
  dependencies: some(fc.record({ type: oneOf("blocks", "parent-child"), depends_on_id: id })),
});
const taskFields = { id, title, status, priority: oneOf("high"), dependencies: some(id) };
const tasks = some(fc.record({ ...taskFields, subtasks: some(fc.record(taskFields)) }));

/** The text as it is, cut off, or with rubbish in the middle. */
function damaged(texts: fc.Arbitrary<string>): Content {
  const rubbish = textOf(`{|}|[|]|"|,|:|\n|${CONFLICT}`).map((text) => text.slice(0, 30));
  return fc.tuple(texts, fc.nat(), rubbish, fc.nat(3)).map(([text, place, noise, way]) => {
    const at = place % (text.length + 1);
    return [text.slice(0, at), text.slice(0, at) + noise + text.slice(at)][way] ?? text;
  });
}

const jsonLines = (values: fc.Arbitrary<unknown>): Content =>
  damaged(some(values).map((all) => all.map((value) => JSON.stringify(value)).join("\n")));

const YAML = `\n  |\n- |: |[|]|{|}|, |"|'|@|&a |*a|>|!!| #|${CONFLICT}`;
const frontMatter = textOf(
  `${YAML}|\n---\n|\nid: |\nwork_package_id: |\ntitle: |\nstatus: |\ndependencies: |\ndepends_on: |\nparent_task_id: |\nwave: |task-1|task-2|WP01|01-01|1|Done|passed|blocked|\n<objective>|\n# Story 1.1: A`,
).map((text) => `---\n${text}`);
const sprintStatus = textOf(`${YAML}|\n  epic-1: |\n  1-1-a: |\n  1-1-b: |\n  x: |done|review|backlog`).map(
  (text) => `development_status:${text}`,
);
const plan = textOf(
  `\n|\n## |\n- [ ] |\n- [x] |**|Phase 1: |Phase 01.1: |Phase 999.1: |Task 1: |Task: |Track: |tracks/a/|01-01-PLAN.md — |\nStatus: |complete| a1b2c3d| [checkpoint: 1]|\n\`\`\`|${CONFLICT}`,
);

/** A file of each kind that the formats outside the task roots read. */
export function formatFiles(markdown: Content): Record<string, Content> {
  const all = (paths: string[], content: Content): Record<string, Content> =>
    Object.fromEntries(paths.map((path) => [path, fc.oneof({ weight: 19, arbitrary: content }, fc.uint8Array())]));
  return {
    ...all([".beads/issues.jsonl"], jsonLines(issue)),
    ...all(["kitty-specs/a/status.events.jsonl"], jsonLines(event)),
    ...all(
      [".taskmaster/tasks/tasks.json"],
      damaged(tasks.map((list) => JSON.stringify({ a: { tasks: list } }, null, 1))),
    ),
    ...all(["docs/stories/sprint-status.yaml"], sprintStatus),
    ...all([".agent-os/specs/a/tasks.md"], markdown),
    ...all([".planning/ROADMAP.md", "conductor/tracks.md", "conductor/tracks/a/plan.md"], plan),
    ...all(["docs/superpowers/plans/a.md", ".superpowers/sdd/a/progress.md"], plan),
    ...all(["backlog/config.yml", "backlog/tasks/task-1.md", "backlog/tasks/task-2.md"], frontMatter),
    ...all([".planning/phases/01-a/01-01-PLAN.md", ".planning/phases/01-a/01-01-SUMMARY.md"], frontMatter),
    ...all(["kitty-specs/a/tasks/WP01.md", "docs/stories/1-1-a.md"], frontMatter),
  };
}
