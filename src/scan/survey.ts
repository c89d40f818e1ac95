import { statSync } from "node:fs";
import { type Discovery, discover } from "../discovery/discover.js";
import { attempt } from "../support/causes.js";
import { hashOf } from "../support/hash.js";
import { stampOf } from "../workspace/cache.js";
import type { Workspace } from "../workspace/workspace.js";

/** What there is to read, before any of it is opened. */
export interface Survey extends Discovery {
  /** By absolute path. A file that is too new or out of reach has none. */
  stamps: ReadonlyMap<string, string | undefined>;
}

export async function survey(workspace: Workspace): Promise<Survey> {
  const discovery = await discover(workspace);
  const stamps = new Map<string, string | undefined>();
  for (const { dir, layout } of workspace.cacheDir ? discovery.projects : []) {
    for (const path of [
      ...layout.taskFiles.map((file) => file.path),
      ...layout.features.flatMap(({ spec }) => spec ?? []),
    ]) {
      stamps.set(
        `${dir}/${path}`,
        attempt(() => stampOf(statSync(`${dir}/${path}`))),
      );
    }
  }
  return { ...discovery, stamps };
}

/** Equal for two surveys that give the same backlog. Undefined where the files alone do not settle that. */
export function fingerprintOf(
  { config, cacheDir }: Workspace,
  { projects, diagnostics, stamps }: Survey,
): string | undefined {
  if (!cacheDir || config.branches || [...stamps.values()].includes(undefined)) return undefined;
  const layouts = projects.map(({ name, path, layout }) => [name, path, layout]);
  const withFormatNames = (key: string, value: { name: string }): unknown => (key === "format" ? value.name : value);
  return hashOf(JSON.stringify([config, diagnostics, [...stamps]]) + JSON.stringify(layouts, withFormatNames));
}
