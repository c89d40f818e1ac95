// Merges two versions of a list task by task and field by field, as git merges lines. For example:
//
//   base               ours                    theirs              merged
//   [ ] T1 Model       [ ] T1 [P1] Model       [x] T1 Model        [x] T1 [P1] Model   each field from who changed it
//   [ ] T2 Docs                                [ ] T2 Docs                             we removed it, and it stays so
//   [ ] T3 API         [ ] T3 REST API         [ ] T3 Web API      [ ] T3 Web API      a conflict: theirs is newer
//                                              [ ] T4 Tests        [ ] T4 Tests        they added it
//
// With more branches, the merged list is "ours" for the next one.

import type { Section, TaskList, WrittenTask } from "../../lists/task-list.js";
import { getOrCreate } from "../../support/collections.js";
import { alignTasks, type Row, type Versions } from "./align-tasks.js";
import { differingFields, type MergedFields, mergeFields } from "./merge-fields.js";

/** A task as it can be compared between versions: its links are numbers of rows, and its section is a key. */
type Content = Omit<WrittenTask, "line" | "path" | "section"> & { section: string };

/** One version of a list, by row number. A row is empty where that version lacks the task. */
type Column = (Content | undefined)[];

export interface MergedRow extends Row {
  /** Undefined where it is removed. It has no `line` or `path` of its own yet. */
  merged?: WrittenTask;
  /** The branch has changed it, and we had not done the same. */
  isChanged: boolean;
  /** What both sides changed differently: names of fields, or "removal". */
  conflicts: string[];
}

/** These say one thing together, so they are taken from one side. A conflict is named after the first. */
const TIED_FIELDS: (keyof Content)[][] = [
  ["status", "state", "lane"],
  ["priority", "priority_source"],
];
/** These also change when the tasks around it do. */
const PLACE_FIELDS: (keyof Content)[] = ["id", "section", "parent", "dependsOn", "references", "step"];
/** Stands in for the base of a task that both sides have added. */
const NEW_TASK: Partial<Content> = { status: "open", priority: "P2" };

export interface ListRules {
  stableIds: boolean;
  /** Their version may lack tasks that nobody meant to remove. */
  isIncomplete: boolean;
}

export function mergeLists(
  lists: Versions<TaskList>,
  { stableIds, isIncomplete }: ListRules,
): { list: TaskList; rows: MergedRow[] } {
  const aligned = alignTasks(lists, stableIds);
  const sections = new Map<string, Section>();
  const readSide = (side: keyof Row): Column =>
    readColumn(
      lists[side],
      aligned.map((row) => row[side]),
      sections,
    );
  const [base, ours, theirs] = [readSide("base"), readSide("ours"), readSide("theirs")];

  const merged: Column = [];
  const rows = aligned.map((row, number): MergedRow => {
    const [former, our] = [base[number], ours[number]];
    const their = theirs[number] ?? (isIncomplete ? former : undefined);
    const { value, conflicts } = mergeTask(former, our, their);
    merged.push(value);
    return { ...row, conflicts, isChanged: value && our ? differingFields(value, our).length > 0 : value !== our };
  });
  followRenamedSections(merged, ours, theirs);
  followRenamedSections(merged, theirs, ours);

  const tasksByRow = buildTasks(merged, [...sections.keys()]);
  for (const [number, row] of rows.entries()) row.merged = tasksByRow.get(number);
  const list = { ...mergeListFields(lists), tasks: [...tasksByRow.values()], sections: withPhasesJoined(sections) };
  return { list, rows };
}

/** The tasks that stay, by row number and in their final order. Their links are positions in the new list. */
function buildTasks(merged: Column, sectionKeys: readonly string[]): Map<number, WrittenTask> {
  const order = parentsFirst(merged);
  const positionOfRow = new Map<number | undefined, number>(order.map((number, position) => [number, position]));
  const positionOfSection = new Map(sectionKeys.map((key, position) => [key, position]));
  return new Map(
    order.map((number, position) => {
      const content = merged[number] as Content;
      const parent = positionOfRow.get(content.parent);
      const task = {
        ...content,
        line: 1,
        section: positionOfSection.get(content.section) as number,
        // A parent comes later only where each side has put one task under the other.
        parent: parent !== undefined && parent < position ? parent : undefined,
        dependsOn: content.dependsOn?.flatMap((other) => positionOfRow.get(other) ?? []),
      };
      return [number, task];
    }),
  );
}

/** Merges what a list has beside its tasks and sections, such as its title and its waves. */
function mergeListFields({ base, ours, theirs }: Versions<TaskList>): TaskList {
  const emptied = (list: TaskList): TaskList => ({ ...list, tasks: [], sections: [] });
  const { value } = mergeFields(emptied(base), emptied(ours), emptied(theirs));
  return { ...value, problems: value.problems ?? [] };
}

function mergeTask(base?: Content, ours?: Content, theirs?: Content): { value?: Content; conflicts: string[] } {
  if (ours && theirs) return mergeBoth(base ?? NEW_TASK, ours, theirs);
  const remaining = ours ?? theirs;
  // One side has added it, or both have removed it.
  if (!base || !remaining) return { value: remaining, conflicts: [] };
  // One side has removed it. If the other has edited it, what we did stands.
  const isEdited = differingFields(base, remaining).some((field) => !PLACE_FIELDS.includes(field));
  return isEdited ? { value: ours, conflicts: ["removal"] } : { conflicts: [] };
}

function mergeBoth(base: Partial<Content>, ours: Content, theirs: Content): MergedFields<Content> {
  const merged = mergeFields(base, ours, theirs);
  // Formats work a step out from the order of the list, so nobody has written it.
  merged.conflicts = merged.conflicts.filter((field) => field !== "step");
  for (const fields of TIED_FIELDS) {
    const differ = (a: Partial<Content>, b: Content): boolean => fields.some((field) => a[field] !== b[field]);
    if (!differ(base, ours) || !differ(base, theirs) || !differ(ours, theirs)) continue;
    const main = fields[0] as keyof Content;
    // Finished work stays finished.
    const winner = main === "status" && ours.status === "done" && theirs.status === "open" ? ours : theirs;
    for (const field of fields) merged.value[field] = winner[field] as never;
    merged.conflicts = merged.conflicts.filter((field) => !fields.includes(field));
    if (main === "status" || ours[main] !== theirs[main]) merged.conflicts.push(main);
  }
  return merged;
}

/** The content of each row in one version. It adds that version's sections to `sections`. */
function readColumn(list: TaskList, byRow: (WrittenTask | undefined)[], sections: Map<string, Section>): Column {
  const rowOfTask = new Map(byRow.map((task, number) => [task, number]));
  const rowAt = (position: number): number => rowOfTask.get(list.tasks[position]) as number;
  const sectionKeys = addSections(list, sections);
  return byRow.map((task) => {
    if (!task) return undefined;
    const { line, path, section, parent, dependsOn, ...content } = task;
    const links = { parent: parent === undefined ? undefined : rowAt(parent), dependsOn: dependsOn?.map(rowAt) };
    return { ...content, ...links, section: sectionKeys[section] as string };
  });
}

/** Adds a list's sections under keys that are equal in all versions: the phase, "\0", the headings. Returns the keys. */
function addSections(list: TaskList, sections: Map<string, Section>): string[] {
  const linesOfPhase = new Map<string, number[]>();
  return list.sections.map(({ phase, ...section }) => {
    // Two phases may have the same heading, so they are counted: "0 Setup", "1 Setup".
    const lines = phase ? getOrCreate(linesOfPhase, phase.text, () => []) : [];
    if (phase && !lines.includes(phase.line)) lines.push(phase.line);
    const phaseKey = phase ? `${lines.indexOf(phase.line)} ${phase.text}` : "";
    const key = `${phaseKey}\0${JSON.stringify(section)}`;
    sections.set(key, { ...section, phase });
    return key;
  });
}

/** A task that `adder` has put under a heading goes with the others when `renamer` has reworded that heading. */
function followRenamedSections(merged: Column, adder: Column, renamer: Column): void {
  const kept = new Set(renamer.map((content) => content?.section));
  const newKeys = new Map<string, string>();
  for (const [number, content] of adder.entries()) {
    const newKey = renamer[number] && merged[number]?.section;
    if (content && newKey && !kept.has(content.section) && !newKeys.has(content.section))
      newKeys.set(content.section, newKey);
  }
  for (const [number, content] of merged.entries()) {
    if (!content || renamer[number]) continue;
    const section = newKeys.get(content.section);
    if (section) merged[number] = { ...content, section };
  }
}

/** The numbers of the rows that stay, in their order, but with each parent before its subtasks. */
function parentsFirst(merged: Column): number[] {
  const order = new Set<number>();
  for (const start of merged.keys()) {
    const selfAndParents = new Set<number>();
    let number: number | undefined = start;
    while (number !== undefined && merged[number] && !order.has(number) && !selfAndParents.has(number)) {
      selfAndParents.add(number);
      number = merged[number]?.parent;
    }
    for (const row of [...selfAndParents].reverse()) order.add(row);
  }
  return [...order];
}

/** A phase is known by its line, which differs between the versions. This gives each one line of its own. */
function withPhasesJoined(sections: ReadonlyMap<string, Section>): Section[] {
  const lines = new Map<string, number>();
  const taken = new Set<number>();
  return [...sections].map(([key, { phase, ...section }]) => {
    if (!phase) return section;
    const phaseKey = key.slice(0, key.lastIndexOf("\0"));
    const line = getOrCreate(lines, phaseKey, () => {
      let free = phase.line;
      while (taken.has(free)) free++;
      taken.add(free);
      return free;
    });
    return { ...section, phase: { ...phase, line } };
  });
}
