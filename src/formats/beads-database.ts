import { attempt } from "../support/errors.js";
import { nameOf } from "../support/paths.js";
import type { Disk, Unread } from "./format.js";
import { yamlFields } from "./shared/parsers.js";
import { isValues, textOf, textsOf } from "./shared/values.js";

/** What `config.yaml` or `metadata.json` says. */
export interface BeadsSettings {
  exportName?: string;
  exportsItself?: boolean;
  usesDolt?: boolean;
  /** "shipped:done", or a name without a category. */
  statuses?: string[];
}

export const FOLDER = ".beads";
export const CONFIG = `${FOLDER}/config.yaml`;
export const METADATA = `${FOLDER}/metadata.json`;
export const TURN_ON_EXPORT = "run `bd config set export.auto true`";

/** Beads touches its database again as a command ends, and git writes a checkout's files one by one. */
const MOST_MILLISECONDS_BEHIND = 10 * 60 * 1000;

export async function parseSettings(text: string, path: string): Promise<BeadsSettings> {
  if (path === METADATA) {
    const values: unknown = attempt(() => JSON.parse(text));
    return isValues(values) ? { exportName: textOf(values.jsonl_export), usesDolt: values.backend === "dolt" } : {};
  }
  const { YamlFields, valueOfField } = await yamlFields();
  const fields = new YamlFields(text.split("\n"), 1, []);
  // Beads takes `export.auto: true`, and also `auto: true` below `export:`.
  const setting = (group: string, key: string): unknown => {
    const dotted = fields.field(`${group}.${key}`);
    const field = dotted ?? fields.field(group);
    const value = field && valueOfField(field);
    return dotted ? value : isValues(value) ? value[key] : undefined;
  };
  const statuses = [setting("status", "custom")].flat().filter((part) => typeof part === "string");
  return {
    exportName: textOf(setting("export", "path")),
    exportsItself: textOf(setting("export", "auto"))?.toLowerCase() === "true",
    statuses: textsOf(statuses.flatMap((part) => part.split(","))),
  };
}

/** Where the export may be, the likeliest first. Early versions called it `beads.jsonl`. */
export function exportPaths(config: BeadsSettings = {}, metadata: BeadsSettings = {}): string[] {
  const names = textsOf([config.exportName, metadata.exportName, "issues.jsonl", "beads.jsonl"]);
  return names.map((name) => `${FOLDER}/${name.replace(/^\.\//, "")}`);
}

/** A Dolt database leaves its export behind unless it is told otherwise. The earlier SQLite one kept it fresh. */
export async function findStaleExport(disk: Disk): Promise<Unread[]> {
  const settingsAt = async (path: string): Promise<BeadsSettings> =>
    parseSettings((await disk.readText(path)) ?? "", path);
  const signs = [`${FOLDER}/embeddeddolt`, `${FOLDER}/dolt`].flatMap((folder) =>
    disk.namesIn(folder).map((name) => `${folder}/${name}/.dolt/noms/manifest`),
  );
  const metadata = await settingsAt(METADATA);
  // This is all that shows of a database on a server.
  if (metadata.usesDolt) signs.push(`${FOLDER}/last-touched`);
  const usedAt = Math.max(0, ...signs.map((path) => disk.modifiedAt(path) ?? 0));
  if (!usedAt) return [];
  const config = await settingsAt(CONFIG);
  const path = exportPaths(config, metadata).find((other) => disk.modifiedAt(other));
  if (!path || config.exportsItself || usedAt - (disk.modifiedAt(path) ?? 0) <= MOST_MILLISECONDS_BEHIND) return [];
  return [{ path: FOLDER, reason: `its database was used after ${nameOf(path)} was written; ${TURN_ON_EXPORT}` }];
}
