import fc from "fast-check";
import { A, repository } from "./support.js";

const WORDS = ["model", "routes", "billing", "search", "export", "login"];

const KINDS = ["tick", "tick", "start", "urgent", "label", "reword", "depend", "remove", "add", "subtask"] as const;
const edits = fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(WORDS.length - 1)), { minLength: 1, maxLength: 3 });

/** The edits of main, then those of two or three branches. A stacked branch starts from the one before it. */
export const histories = fc.record({
  path: fc.constantFrom(A, "tasks.md"),
  sides: fc.array(fc.record({ edits, isStacked: fc.boolean(), days: fc.integer({ min: 1, max: 9 }) }), {
    minLength: 3,
    maxLength: 4,
  }),
});

function edited(tasks, kind, at, side) {
  const task = tasks[at];
  const added = (indent) => [
    ...task.added,
    `${indent}- [ ] T${side + 1}${at}${task.added.length} new${side}x${at}x${task.added.length}`,
  ];
  const changes = {
    tick: { mark: task.mark === "x" ? " " : "x" },
    start: { mark: "~" },
    urgent: { priority: side % 2 ? "[P1] " : "[P3] " },
    label: { label: side % 2 ? "[security] " : "[backend] " },
    reword: { words: `${task.words} v${side}` },
    depend: { after: at > 0 ? " (depends on T1)" : "" },
    remove: { isGone: at > 0 },
    add: { added: added("") },
    subtask: {
      subtasks: [
        ...task.subtasks,
        `  - [ ] T${side + 5}${at}${task.subtasks.length} part${side}x${at}x${task.subtasks.length}`,
      ],
    },
  };
  return tasks.with(at, { ...task, ...changes[kind] });
}

/** The comments keep the tasks apart, as git takes changes to neighbouring lines for a conflict. */
function textOf(tasks) {
  const blocks = tasks.map(({ mark, priority, label, words, after, isGone, added, subtasks }, at) => {
    const own = isGone ? [] : [`- [${mark}] T${at + 1} ${priority}${label}${words}${after}`, ...subtasks];
    return [
      at % 3 ? "" : `## Phase ${at / 3 + 1}: Part`,
      ...own,
      "",
      `<!-- ${at} -->`,
      ...added,
      "",
      `<!-- end ${at} -->`,
    ];
  });
  return `${blocks.flat().join("\n")}\n`;
}

export function repositoryWith({ path, sides }) {
  const start = WORDS.map((word, at) => ({
    mark: at === 2 ? "x" : " ",
    priority: "",
    label: "",
    words: `Build the ${word}`,
    after: "",
    added: [],
    subtasks: [],
  }));
  const made = repository({ [path]: textOf(start) });
  const names = sides.map((_, side) => (side ? `side${side}` : "main"));
  let last = start;
  for (const side of [...sides.keys()].slice(1).concat(0)) {
    const { edits, days } = sides[side];
    const isStacked = side > 1 && sides[side].isStacked;
    last = edits.reduce((tasks, [kind, at]) => edited(tasks, kind, at, side), isStacked ? last : start);
    made.on(names[side], { [path]: textOf(last) }, days, isStacked ? names[side - 1] : "main");
  }
  return { ...made, branches: names.slice(1) };
}
