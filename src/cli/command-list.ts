import { Option } from "commander";
import { flags } from "./options.js";

export interface CommandSpec {
  usage: string;
  summary: string;
  examples: string[];
  options?: Option[];
  subcommands?: CommandSpec[];
  /** Loads the command only when it is run. It gets its flags, then its arguments. */
  load?: () => Promise<{ run(...args: never[]): Promise<void> }>;
}

export const COMMANDS: CommandSpec[] = [
  {
    usage: "init",
    summary: "make a workspace in this folder, overwriting nothing",
    options: [flags.json()],
    examples: ["ctx init"],
    load: () => import("./commands/init.js"),
  },
  {
    usage: "add <paths...>",
    summary: "link existing checkouts into projects/",
    options: [new Option("--name <name>", "the project's name, for a single path"), flags.json()],
    examples: ["ctx add ~/code/shop ~/code/blog", "ctx add ~/clients/acme-web --name acme/web"],
    load: () => import("./commands/add.js"),
  },
  {
    usage: "scan",
    summary: "read every task file and write state/backlog.yaml",
    options: [flags.projects(), flags.output("write the backlog here"), flags.verbose(), flags.json()],
    examples: ["ctx scan", "ctx scan --projects ~/code --output backlog.yaml"],
    load: () => import("./commands/scan.js"),
  },
  {
    usage: "analyze [projects...]",
    summary: "write a Markdown and a JSON report on each project",
    options: [flags.projects(), flags.output("write one project's report here, with its JSON beside it"), flags.json()],
    examples: ["ctx analyze", "ctx analyze acme/shop --output shop.md"],
    load: () => import("./commands/analyze.js"),
  },
];
