import type { Item } from "../backlog/backlog.js";
import type { Blocker } from "../backlog/portfolio.js";
import type { TrendPoint } from "../history/trend.js";
import type { Counts } from "../queries/counts.js";
import type { FeatureStatus, ProjectStatus } from "../queries/status.js";
import type { Diagnostic } from "../support/diagnostic.js";

/** What the tasks of a file share is stored once, which halves the page. */
export interface PackedFile {
  shared: Pick<Item, "project" | "file" | "feature" | "archived">;
  /** The uid of the feature that it belongs to. */
  featureUid?: string;
  phases: string[];
  tasks: PackedTask[];
}

export interface PackedTask extends Omit<Item, keyof PackedFile["shared"] | "scope" | "parent" | "depends_on"> {
  phase: number;
  depth?: number;
  /** Positions in `TaskData.waits`. */
  waits?: number[];
}

export interface PageTask extends Item, Pick<PackedTask, "depth" | "waits"> {
  phaseName: string;
  featureUid?: string;
}

export function unpackTask(task: PackedTask, { shared, featureUid, phases }: PackedFile): PageTask {
  return { ...task, ...shared, scope: {}, featureUid, phaseName: phases[task.phase] ?? "" };
}

export interface Wait {
  reason: Blocker["reason"];
  /** The first few, as positions among all tasks. */
  tasks: number[];
  total: number;
}

export interface ProjectView extends ProjectStatus {
  description: string;
  languages: string[];
  frameworks: string[];
  tools: string[];
  tests: string;
  entryPoints: string[];
  commands: string[];
  lastCommit?: string;
  features: FeatureStatus[];
}

/** Nearly all of the page's bytes, and none that its first screen needs. */
export interface TaskData {
  files: PackedFile[];
  waits: Wait[];
}

/** What the page starts with. The core has worked it out, and the page only lays it out. */
export interface DashboardData {
  generated_at: string;
  timezone?: string;
  totals: Counts;
  picks: { task: PageTask; reason: string }[];
  projects: ProjectView[];
  trend: TrendPoint[];
  diagnostics: Diagnostic[];
  notes: string[];
}
