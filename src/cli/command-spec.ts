import { InvalidArgumentError, Option } from "commander";

export interface CommandSpec {
  usage: string;
  summary: string;
  examples: string[];
  options?: Option[];
  hidden?: boolean;

  subcommands?: CommandSpec[];
  /** Loads the command only when it is run. It gets its flags, then its arguments. */
  load?: () => Promise<(...args: never[]) => Promise<void>>;
}

/** "next" for the usage "next [project]". */
export const commandName = ({ usage }: CommandSpec): string => usage.split(" ")[0] as string;

/** The flags that several commands share, so that they read the same everywhere. */
export const flags = {
  json: () => new Option("--json", "print one JSON object and nothing else"),
  projects: () => new Option("--projects <dir>", "read this folder of checkouts instead of projects/"),
  markdown: (what: string) => new Option("--markdown", what).conflicts("json"),
  project: () =>
    new Option("--project <name>", "only this project or group; may be given several times").argParser(
      (name, earlier: string[] = []) => [...earlier, name],
    ),
  feature: () => new Option("--feature <name>", "only this feature: its name, its number or a part of its name"),
  assignee: () => new Option("--assignee <name>", "only tasks that a tracker assigns to this person"),
  /** For `focus` and `park`. */
  steering: (): Option[] => [
    new Option("--until <day>", "the last day on which it holds, such as 2026-01-05").conflicts("undo"),
    new Option("--undo", "take the entries out"),
    ...flags.reading(),
    flags.json(),
  ],
  archived: () => new Option("--archived", "take in archived work too"),
  limit: (what: string) => new Option("--limit <n>", what).argParser(wholeNumber(1)),
  /** For every command that reads tasks. */
  reading: (): Option[] => [
    flags.projects(),
    new Option("--branches", "also read unmerged branches and linked worktrees"),
    new Option("--no-branches", "do not, whatever rules.branches says"),
  ],
  dryRun: () => new Option("--dry-run", "show what would change, and change nothing"),
  verbose: () => new Option("--verbose", "print every diagnostic"),
  output: (what: string) => new Option("--output <file>", what),
};

export function wholeNumber(least: number): (value: string) => number {
  return (value) => {
    if (!/^\d+$/.test(value) || Number(value) < least)
      throw new InvalidArgumentError(`Give a whole number from ${least} up, such as 10.`);
    return Number(value);
  };
}
