import type { TaskList, WrittenTask } from "../tasks/task-list.js";

type Row = [line: number, id: string | null, title: string, section: number, traits: number, rare?: Rare];
type Traits = Pick<
  WrittenTask,
  "priority" | "status" | "prioritySource" | "state" | "parallel" | "optional" | "labels"
>;
type Rare = Pick<WrittenTask, "parent" | "dependsOn" | "references" | "estimateMinutes">;

/** A task list as the cache has it. Without repeated keys it is a third smaller, and so is the time to check and read it. */
export interface PackedList extends Omit<TaskList, "tasks"> {
  rows: Row[];
  /** The few combinations that a file's tasks share. */
  traits: Traits[];
}

export function packList({ tasks, ...rest }: TaskList): PackedList {
  const traits: Traits[] = [];
  const positions = new Map<string, number>();
  const rows = tasks.map((task): Row => {
    const {
      priority,
      status,
      prioritySource,
      state,
      parallel,
      optional,
      labels,
      parent,
      dependsOn,
      references,
      estimateMinutes,
    } = task;
    const key = `${priority}${status}${prioritySource ?? ""}${state ?? ""}${parallel ? "p" : ""}${optional ? "o" : ""}[${labels?.join("[") ?? ""}`;
    const position =
      positions.get(key) ?? traits.push({ priority, status, prioritySource, state, parallel, optional, labels }) - 1;
    positions.set(key, position);
    const row: Row = [task.line, task.id, task.title, task.section, position];
    if ((parent ?? dependsOn ?? references ?? estimateMinutes) !== undefined)
      row.push({ parent, dependsOn, references, estimateMinutes });
    return row;
  });
  return { ...rest, rows, traits };
}

export function unpackList({ rows, traits, ...rest }: PackedList): TaskList {
  const tasks = rows.map((row): WrittenTask => {
    const shared = traits[row[4]] as Traits;
    const rare = row[5];
    return {
      line: row[0],
      id: row[1],
      title: row[2],
      priority: shared.priority,
      status: shared.status,
      section: row[3],
      prioritySource: shared.prioritySource,
      state: shared.state,
      parallel: shared.parallel,
      optional: shared.optional,
      labels: shared.labels,
      parent: rare?.parent,
      dependsOn: rare?.dependsOn,
      references: rare?.references,
      estimateMinutes: rare?.estimateMinutes,
    };
  });
  return { ...rest, tasks };
}
