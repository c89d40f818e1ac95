import { Option } from "commander";
import { flags } from "./options.js";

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
  {
    usage: "refresh [projects...]",
    summary: "bring the backlog, the reports and the dashboard up to date",
    options: [new Option("--force", "read and write everything anew"), flags.projects(), flags.json()],
    examples: ["ctx refresh", "ctx refresh shop --force"],
    load: () => import("./commands/refresh.js"),
  },
  {
    usage: "hooks",
    summary: "manage the git hooks that refresh after a commit, merge, checkout or rebase",
    examples: ["ctx hooks install", "ctx hooks status"],
    subcommands: [
      {
        usage: "install [projects...]",
        summary: "hook the repositories of the workspace and its projects",
        options: [flags.dryRun(), flags.projects(), flags.json()],
        examples: ["ctx hooks install --dry-run"],
        load: () => import("./commands/hooks-install.js"),
      },
      {
        usage: "uninstall [projects...]",
        summary: "remove the hooks, and put back what was there",
        options: [flags.dryRun(), flags.projects(), flags.json()],
        examples: ["ctx hooks uninstall", "ctx hooks uninstall ~/code/old-project"],
        load: () => import("./commands/hooks-uninstall.js"),
      },
      {
        usage: "status [projects...]",
        summary: "show whether each repository's hooks work, and how the last refresh went",
        options: [flags.projects(), flags.json()],
        examples: ["ctx hooks status"],
        load: () => import("./commands/hooks-status.js"),
      },
      {
        usage: "run",
        summary: "do the refresh that hooks have asked for",
        hidden: true,
        options: [flags.projects()],
        examples: ["ctx hooks run"],
        load: () => import("./commands/hooks-run.js"),
      },
    ],
  },
];
