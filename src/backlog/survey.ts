import { statSync } from "node:fs";
import type { Unit } from "../formats/format.js";
import { pathsOf } from "../formats/reader/units.js";
import { attempt } from "../support/causes.js";
import { timed } from "../support/debug.js";
import { hashOf } from "../support/hash.js";
import { stampOf } from "../workspace/cache.js";
import { type Discovery, discover } from "../workspace/discovery/discover.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Workspace } from "../workspace/workspace.js";

/** What there is to read, before any of it is opened. */
export interface Survey extends Discovery {
  /** By absolute path. A file that is too new or out of reach has none. */
  stamps: ReadonlyMap<string, string | undefined>;
}

export async function survey(workspace: Workspace): Promise<Survey> {
  const discovery = await timed("time", "found the projects and their files", () => discover(workspace));
  return { ...discovery, stamps: stampsOf(workspace.cacheDir ? discovery.projects : []) };
}

export function stampsOf(projects: readonly Project[]): Survey["stamps"] {
  const stamps = new Map<string, string | undefined>();
  for (const path of projects.flatMap(({ dir, units }) => units.flatMap(pathsOf).map((file) => `${dir}/${file}`))) {
    const stats = attempt(() => statSync(path));
    stamps.set(path, stats && stampOf(stats));
  }
  return stamps;
}

/** Equal for two surveys that give the same backlog. Undefined where the files alone do not settle that. */
export function fingerprintOf(
  { config, cacheDir }: Workspace,
  { projects, diagnostics, stamps }: Survey,
): string | undefined {
  if (!cacheDir || config.branches || [...stamps.values()].includes(undefined)) return undefined;
  const describe = ({ format, place, files }: Unit): string =>
    `${format.name} ${place} ${files.map((file) => `${file.format.name} ${file.uidPath}`)}`;
  const layouts = projects.map(({ name, path, units }) => [name, path, units.map(describe)]);
  const dependsOnTime = projects.some(({ units }) => units.some(({ format }) => format.dependsOnTime));
  const minute = dependsOnTime && Math.floor(Date.now() / 60_000);
  return hashOf(JSON.stringify([config, diagnostics, [...stamps], layouts, minute]));
}
