import { InvalidArgumentError, Option } from "commander";

/** The flags that several commands share, so that they read the same everywhere. */
export const flags = {
  json: () => new Option("--json", "print one JSON object and nothing else"),
  projects: () => new Option("--projects <dir>", "read this folder of checkouts instead of projects/"),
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
