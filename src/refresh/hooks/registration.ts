import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { unique } from "../../support/collections.js";
import { attempt, CtxError } from "../../support/errors.js";
import { hashOf } from "../../support/hash.js";
import { relativePath, withForwardSlashes } from "../../support/paths.js";
import { readTextIfThere } from "../../support/read-file.js";
import type { Repository } from "../../workspace/repository.js";
import type { Change } from "./changes.js";
import { writeIfDifferent } from "./changes.js";

/** What the launcher needs to refresh one workspace. It is stored one value a line, so nothing needs quoting. */
export interface Registration {
  root: string;
  projectsDir: string;
  node: string;
  cli: string;
}

/** Holds the scripts, the registrations and the record of what was installed. */
export function ctxFolder({ commonDir }: Repository): string {
  return join(commonDir, "ctx");
}

export function registrationFile(repository: Repository, root: string): string {
  return join(ctxFolder(repository), "workspaces", hashOf(root));
}

export function registrationText({ root, projectsDir, node, cli }: Registration, key: string): string {
  const values = [root, projectsDir, node, cli].map(withForwardSlashes);
  const broken = values.find((value) => value.includes("\n"));
  if (broken)
    throw new CtxError("bad-argument", `Hooks cannot record a path that holds a line break: ${JSON.stringify(broken)}`);
  return `${[...values, key].join("\n")}\n`;
}

/** By the path of their file. */
export function registrationsOf(repository: Repository): Map<string, Registration & { key: string }> {
  const folder = join(ctxFolder(repository), "workspaces");
  return new Map(
    (attempt(() => readdirSync(folder)) ?? []).map((name) => {
      const [root = "", projectsDir = "", node = "", cli = "", key = ""] =
        readTextIfThere(join(folder, name))?.split("\n") ?? [];
      return [join(folder, name), { root, projectsDir, node, cli, key }];
    }),
  );
}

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
