import { existsSync } from "node:fs";
import { join } from "node:path";
import { isSkippedOutsideRoots } from "../../formats/reader/position.js";
import { readTextIfThere } from "../../support/read-file.js";
import { realPathOr } from "../repository.js";

/** The checked-out submodules of a project, which may lie deeper than the walk goes. */
export function submodulesOf(dir: string): string[] {
  const settings = readTextIfThere(join(dir, ".gitmodules")) ?? "";
  return [...settings.matchAll(/^[ \t]*path ?= ?"?([^"\r\n]+)/gm)]
    .map((match) => (match[1] as string).trim())
    .filter((path) => path.split("/").every((name) => !/^\.{0,2}$|\\/.test(name) && !isSkippedOutsideRoots(name)))
    .filter((path) => existsSync(join(dir, path, ".git")) && realPathOr(join(dir, path)) === join(dir, path));
}
