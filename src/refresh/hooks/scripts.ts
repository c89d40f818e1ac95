import { join } from "node:path";
import { hashOf } from "../../support/hash.js";
import { readTextIfThere } from "../../support/read-file.js";
import type { Repository } from "../../workspace/repository.js";
import { type Change, EXECUTABLE, writeIfDifferent } from "./changes.js";
import launcher from "./launcher.sh";
import { ctxFolder } from "./registration.js";
import start from "./start.sh";

const HASH_OF_VERSION_1_LAUNCHER = "4e7d2eaecc0a9f52";

const launcherFile = (repository: Repository): string => join(ctxFolder(repository), "hook");
const startFile = (repository: Repository): string => join(ctxFolder(repository), "start");

export function planScripts(repository: Repository): Change[] {
  return [
    ...writeIfDifferent(startFile(repository), start),
    ...writeIfDifferent(launcherFile(repository), launcher, EXECUTABLE),
  ];
}

/** Undefined when a script is missing, or is none that this version knows. */
export function versionOfScripts(repository: Repository): "current" | "version-1" | undefined {
  const found = readTextIfThere(launcherFile(repository)) ?? "";
  if (found === launcher && readTextIfThere(startFile(repository)) === start) return "current";
  return hashOf(found) === HASH_OF_VERSION_1_LAUNCHER ? "version-1" : undefined;
}
