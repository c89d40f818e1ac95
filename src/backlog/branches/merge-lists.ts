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

export interface MergedRow extends Row {
  /** Undefined where it is removed. It has no `line` or `path` of its own yet. */
  merged?: WrittenTask;
  /** The branch has changed it, and we had not done the same. */
  isChanged: boolean;
  /** What both sides changed differently: names of fields, or "removal". */
  conflicts: string[];
}

/** These say one thing together, so they are taken from one side. */
const TIED_FIELDS: (keyof Content)[][] = [
  ["status", "state", "lane"],
  ["priority", "priority_source"],
];
/** These also change when the tasks around it do. */
const PLACE_FIELDS: (keyof Content)[] = ["id", "section", "parent", "dependsOn", "references", "step"];
const UNTOUCHED: Partial<Content> = { status: "open", priority: "P2" };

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
  const [base, ours, theirs] = (["base", "ours", "theirs"] as const).map((side) =>
    contentsOf(
      lists[side],
      aligned.map((row) => row[side]),
      sections,
    ),
  ) as [(Content | undefined)[], (Content | undefined)[], (Content | undefined)[]];

  const contents: (Content | undefined)[] = [];
  const rows = aligned.map((row, number): MergedRow => {
    const { value, conflicts } = mergeTask(
      base[number],
      ours[number],
      theirs[number] ?? (isIncomplete ? base[number] : undefined),
    );
    contents.push(value);
    const our = ours[number];
    return { ...row, conflicts, isChanged: value && our ? differingFields(value, our).length > 0 : value !== our };
  });
  followRenamedSections(contents, ours, theirs);
  followRenamedSections(contents, theirs, ours);

  const order = parentsFirst(contents);
  const positions = new Map(order.map((number, position) => [number, position]));
  const sectionPositions = new Map([...sections.keys()].map((key, position) => [key, position]));
  const tasks = order.map((number, own) => {
    const [content, row] = [contents[number] as Content, rows[number] as MergedRow];
    const parent = positions.get(content.parent ?? -1) ?? own;
    row.merged = {
      ...content,
      line: 1,
      section: sectionPositions.get(content.section) as number,
      parent: parent < own ? parent : undefined,
      dependsOn: content.dependsOn?.flatMap((other) => positions.get(other) ?? []),
    };
    return row.merged;
  });
  const rest = (list: TaskList): TaskList => ({ ...list, tasks: [], sections: [] });
  const { value } = mergeFields(rest(lists.base), rest(lists.ours), rest(lists.theirs));
  return { list: { ...value, problems: value.problems ?? [], tasks, sections: withPhasesJoined(sections) }, rows };
}

function mergeTask(base?: Content, ours?: Content, theirs?: Content): { value?: Content; conflicts: string[] } {
  if (ours && theirs) return mergeBoth(base ?? UNTOUCHED, ours, theirs);
  const left = ours ?? theirs;
  if (!base || !left) return { value: left, conflicts: [] };
  const isEdited = differingFields(base, left).some((field) => !PLACE_FIELDS.includes(field));
  return { value: isEdited ? ours : undefined, conflicts: isEdited ? ["removal"] : [] };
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
function contentsOf(
  list: TaskList,
  byRow: (WrittenTask | undefined)[],
  sections: Map<string, Section>,
): (Content | undefined)[] {
  const rowOf = new Map(byRow.map((task, number) => [task, number]));
  const rowAt = (position: number): number => rowOf.get(list.tasks[position]) as number;
  const linesOfPhase = new Map<string, number[]>();
  const keys = list.sections.map(({ phase, ...section }) => {
    // Two phases may have the same heading.
    const lines = phase ? getOrCreate(linesOfPhase, phase.text, () => []) : [];
    if (phase && !lines.includes(phase.line)) lines.push(phase.line);
    const key = `${phase ? `${lines.indexOf(phase.line)} ${phase.text}` : ""}\0${JSON.stringify(section)}`;
    sections.set(key, { ...section, phase });
    return key;
  });
  return byRow.map((task) => {
    if (!task) return undefined;
    const { line, path, section, parent, dependsOn, ...content } = task;
    const links = { parent: parent === undefined ? undefined : rowAt(parent), dependsOn: dependsOn?.map(rowAt) };
    return { ...content, ...links, section: keys[section] as string };
  });
}

/** A task that one side added under a heading goes with the others when the other side has reworded that heading. */
function followRenamedSections(merged: (Content | undefined)[], side: typeof merged, other: typeof merged): void {
  const kept = new Set(other.map((content) => content?.section));
  const renamed = new Map<string, string>();
  for (const [number, content] of side.entries()) {
    const now = other[number] && merged[number]?.section;
    if (content && now && !kept.has(content.section) && !renamed.has(content.section))
      renamed.set(content.section, now);
  }
  for (const [number, content] of merged.entries()) {
    const section = content && !other[number] && renamed.get(content.section);
    if (section) merged[number] = { ...content, section };
  }
}

/** The numbers of the rows that stay, in their order, but with each parent before its subtasks. */
function parentsFirst(contents: (Content | undefined)[]): number[] {
  const order = new Set<number>();
  for (const start of contents.keys()) {
    const line = new Set<number>();
    for (let at = start; contents[at] && !order.has(at) && !line.has(at); at = contents[at]?.parent ?? -1) line.add(at);
    for (const number of [...line].reverse()) order.add(number);
  }
  return [...order];
}

/** A phase is known by its line, which differs between the versions. This gives each one line of its own. */
function withPhasesJoined(sections: ReadonlyMap<string, Section>): Section[] {
  const lines = new Map<string, number>();
  const taken = new Set<number>();
  return [...sections].map(([key, { phase, ...section }]) => {
    if (!phase) return section;
    const line = getOrCreate(lines, key.slice(0, key.lastIndexOf("\0")), () => {
      let free = phase.line;
      while (taken.has(free)) free++;
      taken.add(free);
      return free;
    });
    return { ...section, phase: { ...phase, line } };
  });
}
