import { foldersAbove, nameOf } from "../../support/paths.js";
import type { Folder } from "../folder.js";
import { MANAGER_NAMES } from "./package-manager.js";
import type { Script } from "./scripts.js";
import { wordsOf } from "./shell.js";
import { fromTool } from "./tools.js";

/** A command that has a runner start scripts, such as `make -C api lint test`. */
export interface ScriptCall {
  /** Empty when it names one that does not exist. */
  scripts: Script[];
  /** As it was typed: "pnpm". */
  program: string;
}

const RUNNER = /^(npm|pnpm|yarn|bun|deno task|composer|make|just|task|mise|pixi|pdm|poe|rake|zig build)(?: (.*))?$/;
/** These only run scripts, so any other word is a script that is gone. */
const ONLY_SCRIPTS = /^(?:deno task|make|just|task|poe|zig build)$/;
// "-C api", "--filter=web", "-j 4", "CI=1"
const OPTIONS =
  /(?<=^| )(?:(?:-[CFfe]|--(?:prefix|dir|cwd|filter|workspace|environment)|workspace) \S+|-j \d+|-\S+|\w+=\S*)(?: |$)/g;
const OTHER_PACKAGES = /(?:^| )(?:-r|-F|--recursive|--filter|-ws|--workspaces?|workspace)\b/;
const FILTER = /(?:-F|--filter|workspace)[ =]["']?([\w@/.-]+)/;
const OTHER_FOLDER = /(?:^| )(?:-C|--directory|--prefix|--dir|--cwd)[ =](\S+)/;

/** The folder that an option such as `-C api` moves a command to. */
export function workingFolder(command: string, folder: Folder): Folder {
  return folder.at(OTHER_FOLDER.exec(wordsOf(command).join(" "))?.[1] ?? "");
}

/** Undefined for a command that calls no script, such as `npm install` or `pixi run pytest`. */
export function findCall(command: string, folder: Folder, all: Script[]): ScriptCall | undefined {
  const [, program, written = ""] =
    RUNNER.exec(command.replace(/^(?:\w+=\S* )+/, "")) ?? RUNNER.exec(fromTool(command)) ?? [];
  if (!program) return undefined;
  const runner = program in MANAGER_NAMES ? "npm" : (program.split(" ")[0] as string);
  const own = written.split(/(?:^| )-- /)[0] as string;
  // For pnpm, "-w" means the root and takes no value.
  const rest = program === "npm" ? own.replace(/ -w(?= )/, " --workspace") : own;
  const words = wordsOf(rest.replace(OPTIONS, ""));
  const saysRun = !ONLY_SCRIPTS.test(program) && /^run(?:-script)?$/.test(words[0] ?? "") && words.length > 1;
  const names = words.slice(saysRun ? 1 : 0).slice(0, runner === "make" ? undefined : 1);
  if (program === "bun" && !saysRun && /^(?:test|build)$/.test(names[0] ?? "")) return undefined;
  if (program === "npm" && !saysRun && !/^(?:test|start)$/.test(names[0] ?? "")) return undefined;

  // But for make, a runner looks for its file upwards.
  const ofRunner = all.filter((script) => script.runner === runner);
  const home = [folder.path, ...(runner === "make" ? [] : [...foldersAbove(folder.path), ""])].find((path) =>
    ofRunner.some((script) => script.folder.path === path),
  );
  const inPackages = runner === "npm" && OTHER_PACKAGES.test(rest);
  const filter = nameOf(FILTER.exec(rest)?.[1] ?? "");
  const chosen = ofRunner.filter((script) =>
    inPackages ? filter && nameOf(script.folder.path) === filter : script.folder.path === home,
  );
  // A package's name may differ from its folder's, so all may be meant.
  const reachable = inPackages && chosen.length === 0 ? ofRunner : chosen;
  if (names.length === 0) return runner === "make" ? { scripts: reachable.slice(0, 1), program } : undefined;
  const found = names.map((name) => reachable.filter((script) => script.name === name));
  if (found.every(({ length }) => length > 0)) return { scripts: found.flat(), program };
  const mustBeScript =
    ONLY_SCRIPTS.test(program) || program === "npm" || (saysRun && /^(?:mise|composer)$/.test(program));
  return mustBeScript ? { scripts: [], program } : undefined;
}
