import type { Task } from "../../backlog/work.js";

/** In the order in which they are shown: the quickest to settle come first. */
export const FINDING_KINDS = ["needs-tick", "looks-built", "no-code", "leftover", "idle"] as const;
type FindingKind = (typeof FINDING_KINDS)[number];

/** Programs rely on the kinds above, so overdue tasks have a list of their own. People see them as one more kind. */
export const SHOWN_KINDS = ["overdue", ...FINDING_KINDS] as const;
export type ShownKind = (typeof SHOWN_KINDS)[number];

export const FINDING_HEADINGS: Record<ShownKind, string> = {
  overdue: "Long overdue",
  "needs-tick": "Needs a tick",
  "looks-built": "Looks built",
  "no-code": "Ticked without code",
  leftover: "Leftovers",
  idle: "Idle",
};

/** What a finding is about: a task, a feature, or a whole list or tracker. */
export interface Subject {
  uid: string;
  project: string;
  title: string;
  /** From the workspace root. A feature without tasks has its folder here. */
  file: string;
  line?: number;
  branch?: string;
}

export interface Finding extends Subject {
  kind: FindingKind;
  reason: string;
  evidence: Evidence;
  /** What the person can do about it. */
  action: string;
  /** The shell command that silences it. */
  park: string;
}

/** An open task that was due over a week ago. */
export interface OverdueTask extends Omit<Finding, "kind" | "evidence"> {
  due: string;
}

export interface ShownFinding extends Omit<Finding, "kind" | "evidence"> {
  kind: ShownKind;
}

export function findingsToShow({ findings, overdue }: { findings: Finding[]; overdue: OverdueTask[] }): ShownFinding[] {
  return [
    ...overdue.map((task) => ({ ...task, kind: "overdue" as const })),
    ...findings.map(({ evidence, ...finding }) => finding),
  ];
}

interface Evidence {
  open?: number;
  done?: number;
  last_change?: string;
  /** The uids of the tasks that the reason speaks of. */
  tasks?: string[];
  files?: FileEvidence[];
}

export interface FileEvidence {
  /** From the project's root, or for a file that never existed as the task spells it. A folder ends in "/". */
  path: string;
  /** The commit that added it, and when. */
  commit?: string;
  added_at?: string;
}

export function subjectOfTask({ item: { uid, project, title, file, line, branch } }: Task): Subject {
  return { uid, project, title, file, line, branch };
}

export function uidsOf(tasks: Iterable<Task>): string[] {
  return [...tasks].map(({ item }) => item.uid);
}
