import { decode } from "../markdown/decode.js";
import type { Checkbox, Heading, Outline } from "../markdown/outline.js";
import { readOutline } from "../markdown/read-outline.js";
import type { Problem } from "../support/diagnostic.js";
import { applyDependencies, type PlacedStatement } from "./dependencies.js";
import { documentTitle } from "./document-title.js";
import { type Entry, entriesOf, groupsOf } from "./entries.js";
import { estimateIn } from "./estimate.js";
import { type IdShapes, idShapes } from "./id-shapes.js";
import { adoptLaterIds } from "./later-ids.js";
import { announcesList, statementsIn } from "./mentions.js";
import { nestByNumber } from "./numbered-nesting.js";
import { hasParallelTag, priorityOf } from "./priority.js";
import { Sections } from "./sections.js";
import { isBlockedNote, stateOf } from "./state.js";
import type { Marks, TaskList, TaskRules, WrittenTask } from "./task-list.js";
import { wavesIn } from "./waves.js";

/** Gives the position of the task that a checkbox or heading is, or is nested in. */
type OwnerOf = (node: Checkbox | Heading | undefined) => number | undefined;

export async function parseTaskFile(bytes: Buffer, rules: TaskRules, marks?: Marks): Promise<TaskList> {
  const { text, legacyEncoding } = await decode(bytes);
  const list = parseTasks(text, rules, marks);
  if (legacyEncoding) {
    const message = `not Unicode, so it was read as ${legacyEncoding}; save it as UTF-8`;
    list.problems.unshift({ code: "legacy-encoding", line: 1, message });
  }
  return list;
}

export function parseTasks(text: string, rules: TaskRules, marks: Marks = {}): TaskList {
  const outline = readOutline(text);
  const { problems } = outline;
  const shapes = idShapes(rules.idPattern);
  const entries = entriesOf(outline, shapes);
  const ownerOf = ownersIn(entries);
  const sections = new Sections();
  const tasks = entries.map((entry) => taskOf(entry, ownerOf(entry.node.parent), sections, rules, marks));
  adoptLaterIds(tasks, shapes);
  nestByNumber(tasks);
  applyNotes(tasks, outline, ownerOf);
  const statements = statementsOf(tasks, outline, ownerOf, shapes);
  if (statements.length) applyDependencies(tasks, groupsOf(entries, shapes), statements, problems);
  reportDuplicateIds(tasks, problems);
  if (tasks.length === 0 && text.trim()) {
    problems.push({ code: "no-tasks", line: 1, message: 'no task found here; a task looks like "- [ ] T001 Title"' });
  }
  const nearMisses = outline.prose
    .filter(({ text }) => /^(?:[-+]|\*{1,2})\[[ xX]\] /.test(text))
    .map(({ line }) => line);
  return {
    title: documentTitle(outline),
    tasks,
    sections: sections.sections,
    waves: wavesIn(outline, problems),
    nearMisses: nearMisses.length ? nearMisses : undefined,
    problems,
  };
}

function ownersIn(entries: Entry[]): OwnerOf {
  const positions = new Map<Checkbox | Heading, number>();
  for (const { node } of entries) positions.set(node, positions.size);
  const ownerOf: OwnerOf = (node) => node && (positions.get(node) ?? ownerOf(node.parent));
  return ownerOf;
}

function taskOf(
  { node, mark, text, prefix, heading }: Entry,
  parent: number | undefined,
  sections: Sections,
  rules: TaskRules,
  marks: Marks,
): WrittenTask {
  const context = sections.under(heading);
  const { priority, source } = priorityOf(prefix, context.priority, rules);
  const { status, state } = stateOf(mark, text, prefix, marks);
  return {
    line: node.line,
    id: prefix.id ?? null,
    title: prefix.title || text,
    priority,
    status,
    section: context.section,
    priority_source: source,
    state,
    parallel: prefix.parallel || hasParallelTag(prefix) ? true : undefined,
    optional: prefix.starred || ("starred" in node && node.starred) ? true : undefined,
    labels: prefix.labels,
    parent,
    dependsOn: undefined,
    references: undefined,
    estimateMinutes: status === "open" ? estimateIn(text) : undefined,
  };
}

function applyNotes(tasks: WrittenTask[], { prose }: Outline, ownerOf: OwnerOf): void {
  for (const { text, under, heading } of prose) {
    const task = tasks[ownerOf(under ?? heading) ?? tasks.length];
    if (task?.status !== "open") continue;
    if (isBlockedNote(text)) task.state = "blocked";
    task.estimateMinutes ??= estimateIn(text);
  }
}

function statementsOf(tasks: WrittenTask[], { prose }: Outline, ownerOf: OwnerOf, shapes: IdShapes): PlacedStatement[] {
  const outlineNumbers = tasks.some(({ id }) => id && !shapes.whole.test(id));
  const placed: PlacedStatement[] = [];
  const read = (text: string, line: number, owner: number | undefined): void => {
    for (const statement of statementsIn(text, shapes, outlineNumbers, owner !== undefined)) {
      placed.push({ ...statement, line, owner });
    }
  };
  tasks.forEach(({ title, labels, line }, position) => {
    if (labels) for (const label of labels) read(label, line, position);
    read(title, line, position);
  });
  let announced: { text: string; line: number } | undefined;
  for (const { text, line, under, heading, wrapped } of prose) {
    const owner = ownerOf(under ?? heading);
    const before = placed.length;
    if (announced?.line === line - 1 && !announcesList(text)) read(`${announced.text} ${text}`, line, owner);
    else if (!wrapped) read(text, line, owner);
    if (announced?.line === line - 1 && placed.length > before) announced.line = line;
    else announced = owner !== undefined && announcesList(text) ? { text, line } : undefined;
  }
  return placed;
}

function reportDuplicateIds(tasks: WrittenTask[], problems: Problem[]): void {
  const firstLines = new Map<string, number>();
  for (const { id, line } of tasks) {
    if (id === null) continue;
    const first = firstLines.get(id);
    if (first) problems.push({ code: "duplicate-id", line, message: `${id} is already the ID of line ${first}` });
    else firstLines.set(id, line);
  }
}
