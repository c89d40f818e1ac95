import type { Option } from "commander";

export interface CommandSpec {
  usage: string;
  summary: string;
  examples: string[];
  options?: Option[];
  hidden?: boolean;
  
  subcommands?: CommandSpec[];
  /** Loads the command only when it is run. It gets its flags, then its arguments. */
  load?: () => Promise<{ run(...args: never[]): Promise<void> }>;
}

/** "next" for the usage "next [project]". */
export const commandName = ({ usage }: CommandSpec): string => usage.split(" ")[0] as string;
