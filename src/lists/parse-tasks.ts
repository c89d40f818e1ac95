import { markCriteria } from "./criteria.js";
import { applyDependencies } from "./dependencies.js";
import { documentTitle } from "./document-title.js";
import { describedHeadings, findEntries } from "./entries.js";
import type { Entry } from "./entry.js";
import { estimateIn } from "./estimate.js";
import { applyFields } from "./fields.js";
import { findGroups } from "./heading-tasks.js";
import { type IdShapes, idShapes } from "./id-shapes.js";
import { inheritStates } from "./inherit-states.js";
import { decode } from "./markdown/decode.js";
import type { ProseLine } from "./markdown/outline.js";
import { readOutline } from "./markdown/read-outline.js";
import { noTasksMessage } from "./no-tasks.js";
import { Owners } from "./owners.js";
import { hasParallelTag, raiseForParallel, statedPriority } from "./priority.js";
import { Sections } from "./sections.js";
import { findKeywords, readProgress, setProgress } from "./state.js";
import { findStatements } from "./statements.js";
import { adoptLaterIds, nestByNumber, reportDuplicateIds } from "./task-ids.js";
import type { Marks, TaskList, TaskRules, WrittenTask } from "./task-list.js";
import { wavesIn } from "./waves.js";

/** "-[ ] Title" lacks the space that would make it a list item. */
const NEAR_MISS = /^(?:[-+]|\*{1,2})\[[ xX]\] /;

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
  const { problems, prose } = outline;
  const shapes = idShapes(rules.idPattern);
  const { entries, owners, sections, tasks } = nestedTasks(findEntries(outline, shapes), prose, shapes, rules, marks);
  applyNotes(tasks, entries, prose, owners);
  if (entries.some(({ kind }) => kind !== "box")) settleTasksWithoutBoxes(tasks, entries);
  inheritStates(tasks);
  const statements = findStatements(tasks, entries, prose, owners, shapes);
  if (statements.length) applyDependencies(tasks, findGroups(entries, shapes), statements, problems);
  reportDuplicateIds(tasks, problems);
  const nearMisses = prose
    .filter(({ text }) => (text[1] === "[" || text[2] === "[") && NEAR_MISS.test(text))
    .map(({ line }) => line);
  if (tasks.length === 0 && text.trim())
    problems.push({ code: "no-tasks", line: 1, message: noTasksMessage(outline, nearMisses.length) });
  return {
    title: documentTitle(outline),
    tasks,
    sections: sections.sections,
    waves: wavesIn(outline, problems),
    nearMisses: nearMisses.length ? nearMisses : undefined,
    problems,
  };
}

/** The tasks of the entries with their parents and criteria, before the lines under them are read. */
function nestedTasks(
  entries: Entry[],
  prose: readonly ProseLine[],
  shapes: IdShapes,
  rules: TaskRules,
  marks: Marks,
): { entries: Entry[]; owners: Owners; sections: Sections; tasks: WrittenTask[] } {
  const owners = new Owners(entries);
  const sections = new Sections(prose, shapes);
  const tasks = entries.map((entry, position) => buildTask(entry, owners.parentOf(position), sections, rules, marks));
  adoptLaterIds(tasks, shapes);
  nestByNumber(tasks);
  markCriteria(tasks, entries, prose, shapes);
  // These have IDs, so the second round finds no more.
  const more = describedHeadings(tasks, entries, shapes);
  if (more.length === 0) return { entries, owners, sections, tasks };
  const all = [...entries, ...more].sort((a, b) => a.node.line - b.node.line);
  return nestedTasks(all, prose, shapes, rules, marks);
}

function buildTask(
  entry: Entry,
  parent: number | undefined,
  sections: Sections,
  rules: TaskRules,
  marks: Marks,
): WrittenTask {
  const { node, text, prefix } = entry;
  const context = sections.under(entry.heading);
  const { priority, source } = statedPriority(prefix, context.priority);
  const keywords = findKeywords(entry);
  const starred = prefix.starred || (entry.kind === "box" && entry.node.starred);
  const task: WrittenTask = {
    line: node.line,
    id: prefix.id ?? null,
    title: prefix.title || text,
    priority,
    status: "open",
    section: context.section,
    priority_source: source,
    state: undefined,
    parallel: prefix.parallel || hasParallelTag(prefix) ? true : undefined,
    optional: starred || context.optional || keywords.includes("optional") ? true : undefined,
    criterion: undefined,
    labels: prefix.labels,
    parent,
    dependsOn: undefined,
    references: undefined,
    estimateMinutes: undefined,
    withoutParallel: undefined,
  };
  if (task.parallel && rules.parallelIsP1 && hasParallelTag(prefix)) raiseForParallel(task);
  const progress = readProgress(entry, keywords, marks);
  setProgress(task, progress === "open" && context.deferred ? "deferred" : progress);
  if (task.status === "open") task.estimateMinutes = estimateIn(text);
  return task;
}

function applyNotes(
  tasks: WrittenTask[],
  entries: readonly Entry[],
  prose: readonly ProseLine[],
  owners: Owners,
): void {
  for (const line of prose) {
    const position = owners.ofLine(line);
    if (position !== undefined)
      applyFields(tasks[position] as WrittenTask, line.text, entries[position]?.kind === "box");
  }
  entries.forEach(({ cells }, position) => {
    if (cells) for (const cell of cells) applyFields(tasks[position] as WrittenTask, cell, false);
  });
}

/** A heading or paragraph task gives its priority to all below it, and is done when all of that is. */
function settleTasksWithoutBoxes(tasks: WrittenTask[], entries: readonly Entry[]): void {
  const passesPriority = new Set<number | undefined>();
  for (const [position, task] of tasks.entries()) {
    const inherits = passesPriority.has(task.parent) && (task.priority_source ?? "heading") === "heading";
    if (inherits) {
      task.priority = (tasks[task.parent as number] as WrittenTask).priority;
      task.priority_source = "heading";
    }
    if (inherits || (entries[position]?.kind !== "box" && task.priority_source === "line"))
      passesPriority.add(position);
  }
  const allDoneBelow = new Map<number | undefined, boolean>();
  for (const [position, task] of [...tasks.entries()].reverse()) {
    const below = allDoneBelow.get(position);
    if (below && task.status === "open" && entries[position]?.kind !== "box") setProgress(task, "done");
    allDoneBelow.set(task.parent, allDoneBelow.get(task.parent) !== false && below !== false && task.status === "done");
  }
}
