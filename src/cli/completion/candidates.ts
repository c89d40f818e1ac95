import { resolve } from "node:path";
import { Option } from "commander";
import { unique } from "../../support/collections.js";
import { debug } from "../../support/messages.js";
import { nameOf } from "../../support/paths.js";
import { printable } from "../../support/text.js";
import { projectsOf } from "../../workspace/discovery/add-projects.js";
import { shellFolder } from "../../workspace/root.js";
import { homeFolder } from "../../workspace/user-folders.js";
import { openWorkspace } from "../../workspace/workspace.js";
import type { CommandSpec } from "../command-spec.js";
import { commandName } from "../command-spec.js";
import { SCRIPTS } from "./scripts.js";

export interface Candidate {
  word: string;
  about?: string;
}

/** What the finished words of a command line say. */
interface Line {
  command: Pick<CommandSpec, "usage" | "options" | "subcommands">;
  /** The values of the flags so far, by the flag's name. */
  values: Map<string, string>;
  argumentCount: number;
  /** The flag whose value comes next. */
  pending?: Option;
}

/** "--project=shop" */
export const FLAG_WITH_VALUE = /^(--[\w-]+)=(.*)$/s;
const EVERYWHERE = [new Option("-C <dir>", "run as if started in this folder"), new Option("--help", "print help")];
const VERSION_FLAG = new Option("--version", "print the version");

/** The words that may follow `before` and start with `current`. None means that a path fits. */
export async function candidatesFor(
  commands: CommandSpec[],
  before: readonly string[],
  current: string,
): Promise<Candidate[]> {
  return (await allCandidates(parse(commands, before), current)).filter(({ word }) => word.startsWith(current));
}

function parse(commands: CommandSpec[], words: readonly string[]): Line {
  const command = { usage: "", options: [VERSION_FLAG], subcommands: commands };
  const line: Line = { command, values: new Map(), argumentCount: 0 };
  for (const word of words.flatMap((word) => FLAG_WITH_VALUE.exec(word)?.slice(1) ?? word)) {
    const subcommand = line.command.subcommands?.find((spec) => commandName(spec) === word);
    if (line.pending) {
      line.values.set(flagName(line.pending), word);
      line.pending = undefined;
    } else if (word.startsWith("-"))
      line.pending = flagsOf(line).find((flag) => flag.required && flagName(flag) === word);
    else if (subcommand) line.command = subcommand;
    else line.argumentCount++;
  }
  return line;
}

async function allCandidates(line: Line, current: string): Promise<Candidate[]> {
  const { command, pending, argumentCount } = line;
  if (pending) return pending.long === "--project" ? projectNames(line, current) : plain(pending.argChoices ?? []);
  if (current.startsWith("-")) return flagsOf(line).map((flag) => ({ word: flagName(flag), about: flag.description }));
  if (command.subcommands)
    return command.subcommands
      .filter(({ hidden }) => !hidden)
      .map((spec) => ({ word: commandName(spec), about: spec.summary }));
  if (argumentCount > 0 && !command.usage.includes("...")) return [];
  if (command.usage.includes("<shell>")) return plain(Object.keys(SCRIPTS));
  return /\[(?:project|names)/.test(command.usage) ? projectNames(line, current) : [];
}

async function projectNames({ values }: Line, current: string): Promise<Candidate[]> {
  const path = (flag: string): string | undefined => values.get(flag)?.replace(/^~(?=\/|$)/, () => homeFolder() ?? "~");
  try {
    const cwd = resolve(shellFolder(), path("-C") ?? ".");
    const names = projectsOf(await openWorkspace({ cwd, projectsDir: path("--projects") }))
      .map(({ name }) => name)
      // A line end or an escape sequence cannot be offered as text.
      .filter((name) => printable(name) === name);
    // "sh" completes to "shop", which names acme/shop too.
    return plain(names.some((name) => name.startsWith(current)) ? names : unique(names.map(nameOf)));
  } catch (error) {
    debug("error", `no project names: ${(error as Error).message}`);
    return [];
  }
}

const plain = (words: readonly string[]): Candidate[] => words.map((word) => ({ word }));
const flagName = ({ long, short }: Option): string => (long ?? short) as string;
const flagsOf = ({ command }: Line): Option[] => [...(command.options ?? []), ...EVERYWHERE];
