import { join, resolve } from "node:path";
import { attempt } from "../../support/causes.js";
import { unique } from "../../support/collections.js";
import { relativePath } from "../../support/paths.js";
import { readTextIfThere } from "../../support/read-file.js";
import type { Repository } from "../../workspace/repository.js";
import { type Change, writeIfDifferent } from "./changes.js";
import { ctxFolder } from "./registration.js";

/** What uninstalling cannot see for itself. Stored relative to the git folder, so that the repository can move. */
export interface InstallRecord {
  /** Every folder that hooks were written to, since core.hooksPath may change. */
  folders: string[];
  /** The folders and files that did not exist before. */
  created: string[];
}

const fileOf = (repository: Repository): string => join(ctxFolder(repository), "installed.json");

export function readRecord(repository: Repository): InstallRecord {
  const paths = (key: keyof InstallRecord): string[] =>
    attempt(() =>
      JSON.parse(readTextIfThere(fileOf(repository)) ?? "")[key].map((path: string) =>
        resolve(repository.commonDir, path),
      ),
    ) ?? [];
  return { folders: paths("folders"), created: paths("created") };
}

export function extendRecord(repository: Repository, added: InstallRecord): Change[] {
  const old = readRecord(repository);
  const merged = (key: keyof InstallRecord): string[] =>
    unique([...old[key], ...added[key]]).map((path) => relativePath(repository.commonDir, path));
  return writeIfDifferent(
    fileOf(repository),
    `${JSON.stringify({ version: 1, folders: merged("folders"), created: merged("created") }, null, 2)}\n`,
  );
}
