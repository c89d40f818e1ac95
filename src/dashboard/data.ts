import type { Item, UnreadEntry } from "../backlog/backlog.js";
import type { Counts } from "../backlog/counts.js";
import type { Blocker } from "../backlog/work.js";
import type { TrendPoint } from "../history/trend.js";
import type { PassedOver } from "../planning/prospects.js";
import type { ShownFinding } from "../planning/review/finding.js";
import type { Briefing } from "../queries/briefing/briefing.js";
import type { SourceLinks } from "../queries/briefing/source-url.js";
import type { FeatureStatus, ProjectStatus } from "../queries/status.js";
import type { Diagnostic } from "../support/diagnostic.js";

interface SharedFields extends Pick<Item, "project" | "file" | "feature" | "archived"> {
  featureUid?: string;
  /** Equal for the tasks of one list. A tracker is one list, in however many files. */
  list: string;
}

/** What the tasks of a file share is stored once, which halves the page. */
export interface PackedFile {
  shared: SharedFields;
  phases: string[];
  tasks: PackedTask[];
}

export interface PackedTask
  extends Omit<Item, keyof SharedFields | "scope" | "depends_on" | "priority_source" | "idle"> {
  phase: number;
  /** Positions in its project's `waits`. */
  waits?: number[];
}

export interface Wait {
  reason: Blocker["reason"];
  /** The uids of the first few. */
  tasks: string[];
  total: number;
}

/** These are nearly all of the page's bytes, and its first screen needs none of them. */
export interface ProjectTasks {
  project: string;
  files: PackedFile[];
  waits: Wait[];
}

export interface PageTask extends Item, SharedFields {
  phaseName: string;
  waits?: Wait[];
}

export function unpackTasks({ files, waits }: ProjectTasks): PageTask[] {
  return files.flatMap(({ shared, phases, tasks }) =>
    tasks.map((task) => ({
      ...task,
      ...shared,
      scope: {},
      phaseName: phases[task.phase] ?? "",
      waits: task.waits?.map((position) => waits[position] as Wait),
    })),
  );
}

export interface ProjectView extends ProjectStatus {
  description: string;
  /** Such as "web app", the main one first. */
  kinds: string[];
  languages: string[];
  frameworks: string[];
  tools: string[];
  tests: string;
  entryPoints: string[];
  commands: string[];
  lastCommit?: string;
  features: FeatureStatus[];
  links?: SourceLinks;
}

export interface PageBriefing extends Briefing {
  tests: string[];
}

export interface PlannedTask extends Item {
  reason: string;
  /** It can be started once the tasks before it are done. */
  isFollower: boolean;
  briefing?: PageBriefing;
}

/** What the page starts with. The core has worked it out, and the page only lays it out. */
export interface DashboardData {
  generated_at: string;
  timezone?: string;
  totals: Counts;
  plan: PlannedTask[];
  whyNoPlan?: string;
  passedOver: PassedOver;
  /** Such as that all work is idle. */
  planNotes: string[];
  projects: ProjectView[];
  trend: TrendPoint[];
  findings: ShownFinding[];
  diagnostics: Diagnostic[];
  unread: UnreadEntry[];
  notes: string[];
}

/** What a served page knows beyond a written one. */
export interface LiveState {
  /** Another build of ctx may send other data, so the page must then load anew. */
  build: string;
  version: string;
  /** Why the page is not current. */
  problem?: string;
}

export interface LiveUpdate {
  state: LiveState;
  data: DashboardData;
  /** Of the projects whose tasks have changed. */
  tasks: ProjectTasks[];
}
