import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { gitNoteLines } from "../git/project-repositories.js";
import { mapFewAtOnce } from "../support/async.js";
import { sumFields } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { attempt } from "../support/errors.js";
import { timestamp } from "../support/time.js";
import { replaceFile, sweepTemporaryFiles } from "../support/write-file.js";
import { tidyCache } from "../workspace/cache.js";
import type { Project } from "../workspace/discovery/project.js";
import { byPlace } from "./assemble.js";
import type { Backlog, UnreadEntry } from "./backlog.js";
import { SCHEMA_VERSION } from "./backlog.js";
import type { Portfolio } from "./portfolio.js";
import type { ProjectPart } from "./project-part.js";
import type { Inactive, Summary } from "./summary.js";
import { inactiveOf, summaryOf } from "./summary.js";
import { unreadIn } from "./unread/unread.js";
import type { ProjectWork } from "./work.js";
import type { ProjectYaml } from "./yaml.js";
import { backlogYaml, projectYaml } from "./yaml.js";

export interface Scan {
  summary: Summary;
  inactive: Inactive;
  diagnostics: Diagnostic[];
  unread: UnreadEntry[];
  notes: string[];
  /** The backlog file without its first line, which has the time. */
  yaml: Buffer[];
}

type ProjectScan = ProjectYaml & Pick<Scan, "summary" | "inactive"> & Pick<ProjectWork, "diagnostics" | "notes">;

const backlogPart: ProjectPart<ProjectScan> = {
  name: "backlog",
  async make(inputs) {
    const work = await inputs.work();
    const { tasks, features, diagnostics, notes } = work;
    const yaml = projectYaml(
      tasks.map(({ item }) => item),
      features.map(({ feature }) => feature),
    );
    return { ...yaml, summary: summaryOf(work), inactive: inactiveOf(work), diagnostics, notes };
  },
};

/** Puts the backlog together from each project's part. `isLastUse` lets it forget each project, which saves memory. */
export async function scanPortfolio(portfolio: Portfolio, { isLastUse = false } = {}): Promise<Scan> {
  const scanProject = async (project: Project): Promise<ProjectScan & { unread: UnreadEntry[] }> => {
    const part = { ...(await portfolio.part(backlogPart, project)), unread: await unreadIn(portfolio, [project]) };
    if (isLastUse) portfolio.forget(project);
    return part;
  };
  const { branches, activity } = portfolio.workspace.config;
  // Without git nothing is waited for, and one project at a time leaves the least to the garbage collector.
  const parts = await mapFewAtOnce(portfolio.projects, scanProject, branches || activity ? undefined : 1);
  const diagnostics = diagnosticsOfAll(portfolio, parts);
  const unread = parts.flatMap((part) => part.unread);
  tidyCache(portfolio.workspace, portfolio.projects);
  return {
    summary: sumFields(parts.map(({ summary }) => summary)),
    inactive: sumFields(parts.map(({ inactive }) => inactive)),
    diagnostics,
    notes: gitNoteLines(parts.flatMap(({ notes }) => notes)),
    unread,
    yaml: backlogYaml(parts, { diagnostics, unread }),
  };
}

export function diagnosticsOfAll(portfolio: Portfolio, projects: { diagnostics: Diagnostic[] }[]): Diagnostic[] {
  return [...portfolio.diagnostics, ...projects.flatMap(({ diagnostics }) => diagnostics)].sort(byPlace);
}

/** The same as data. */
export async function backlogOf(portfolio: Portfolio): Promise<Backlog> {
  const works = await portfolio.works();
  return {
    generated_at: timestamp(),
    schema_version: SCHEMA_VERSION,
    items: works.flatMap(({ tasks }) => tasks.map(({ item }) => item)),
    features: works.flatMap(({ features }) => features.map(({ feature }) => feature)),
    diagnostics: diagnosticsOfAll(portfolio, works),
    unread: await unreadIn(portfolio, portfolio.projects),
  };
}

export function writeBacklog(path: string, { yaml }: Scan, generatedAt = timestamp()): void {
  sweepTemporaryFiles(dirname(path));
  replaceFile(path, [Buffer.from(`generated_at: "${generatedAt}"\n`), ...yaml]);
}

/** Whether the file at `path` differs from the scan in its timestamp at most. */
export function isBacklogCurrent(path: string, { yaml }: Scan): boolean {
  const old = attempt(() => readFileSync(path));
  let offset = old && /^generated_at: "[\dTZ:-]{20}"\n/.exec(old.toString("latin1", 0, 64))?.[0].length;
  if (!old || !offset) return false;
  for (const piece of yaml) {
    if (!piece.equals(old.subarray(offset, offset + piece.length))) return false;
    offset += piece.length;
  }
  return offset === old.length;
}
