import { readdirSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../../support/causes.js";
import { CtxError } from "../../support/errors.js";
import { hashOf } from "../../support/hash.js";
import { withForwardSlashes } from "../../support/paths.js";
import { readTextIfThere } from "../../support/read-file.js";
import type { Repository } from "../../workspace/repository.js";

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
