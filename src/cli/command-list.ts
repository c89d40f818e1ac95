import { Option } from "commander";
import { STATUS_FILTERS } from "../queries/filter.js";
import { flags, wholeNumber } from "./options.js";

export interface CommandSpec {
  usage: string;
  summary: string;
  examples: string[];
  options?: Option[];
  hidden?: boolean;
  /** It must not run in a repository or a folder of checkouts that has no workspace. */
  needsWorkspace?: boolean;
  subcommands?: CommandSpec[];
  /** Loads the command only when it is run. It gets its flags, then its arguments. */
  load?: () => Promise<{ run(...args: never[]): Promise<void> }>;
}

function question(name: keyof typeof import("./commands/questions.js")): CommandSpec["load"] {
  return async () => ({ run: (await import("./commands/questions.js"))[name] });
}

export const COMMANDS: CommandSpec[] = [
  {
    usage: "init",
    summary: "make a workspace in this folder, overwriting nothing",
    options: [new Option("--skill", "also add the agent skill, and slash commands such as /ctx.next"), flags.json()],
    examples: ["ctx init", "ctx init --skill"],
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
    options: [
      ...flags.reading(),
      flags.output("write the backlog here"),
      new Option("--activity", "mark idle work and date each feature, which takes git"),
      flags.verbose(),
      flags.json(),
    ],
    examples: ["ctx scan", "ctx scan --projects ~/code --output backlog.yaml"],
    load: () => import("./commands/scan.js"),
  },
  {
    usage: "analyze [projects...]",
    summary: "write a Markdown and a JSON report on each project",
    options: [
      ...flags.reading(),
      flags.output("write one project's report here, with its JSON beside it"),
      flags.json(),
    ],
    examples: ["ctx analyze", "ctx analyze acme/shop --output shop.md"],
    load: () => import("./commands/analyze.js"),
  },
  {
    usage: "next [project]",
    summary: "pick the tasks to work on today",
    options: [
      flags.project(),
      flags.limit("pick fewer than the daily limit"),
      ...flags.reading(),
      flags.markdown("print a checklist for a daily plan"),
      flags.json(),
    ],
    examples: ["ctx next", "ctx next shop --limit 3 --markdown"],
    load: question("runNext"),
  },
  {
    usage: "brief",
    summary: "print a few lines on this project's work, for the start of an agent's conversation",
    options: [...flags.reading(), flags.json()],
    examples: ["ctx brief"],
    load: question("runBrief"),
  },
  {
    usage: "status [project]",
    summary: "show each project's progress, or one project's features",
    options: [flags.project(), flags.archived(), ...flags.reading(), flags.json()],
    examples: ["ctx status", "ctx status shop"],
    load: question("runStatus"),
  },
  {
    usage: "list [words...]",
    summary: "list open tasks, or search them",
    options: [
      flags.project(),
      new Option("--feature <name>", "only this feature: its name, its number or a part of its name"),
      new Option("--status <status>", "which tasks").choices(STATUS_FILTERS).default("open"),
      new Option("--priority <priority>", "only this priority").choices(["P1", "P2", "P3"]),
      new Option("--label <label>", "only tasks with this label"),
      new Option("--criteria", "take in acceptance criteria too"),
      new Option("--ready", "only tasks that can be started now"),
      flags.archived(),
      flags.limit("list at most this many"),
      new Option("--offset <n>", "skip this many first").argParser(wholeNumber(0)),
      ...flags.reading(),
      flags.json(),
    ],
    examples: ["ctx list --ready", "ctx list refund --project shop --status all"],
    load: question("runList"),
  },
  {
    usage: "show <ref>",
    summary: "show a task or a feature in full",
    options: [...flags.reading(), flags.json()],
    examples: ["ctx show 'shop#T14'", "ctx show checkout"],
    load: question("runShow"),
  },
  {
    usage: "check [project]",
    summary: "report faults in task files, and exit with 1 if there are any",
    options: [flags.project(), flags.archived(), ...flags.reading(), flags.json()],
    examples: ["ctx check", "ctx check --projects ."],
    load: question("runCheck"),
  },
  {
    usage: "log [project]",
    summary: "show what was added, done, reopened and removed, from git history",
    options: [
      new Option("--since <when>", "a span such as 7d or 2w, a day such as 2026-01-05, or all (default: 7d)"),
      new Option("--until <when>", "the last day to take in, or a span"),
      flags.project(),
      ...flags.reading(),
      flags.markdown("print it ready to paste into a weekly review"),
      flags.json(),
    ],
    examples: ["ctx log", "ctx log --since 2026-01-05 --until 2026-01-11 --markdown"],
    load: question("runLog"),
  },
  {
    usage: "review [project]",
    summary: "show what has gone stale in the task lists, and what to do about it",
    options: [flags.project(), ...flags.reading(), flags.markdown("print a checklist of all findings"), flags.json()],
    examples: ["ctx review", "ctx review shop --markdown"],
    load: question("runReview"),
  },
  {
    usage: "dashboard",
    summary: "write the whole portfolio as one web page, reports/index.html",
    options: [
      flags.output("write the page here"),
      new Option("--open", "open it in the browser"),
      new Option("--serve", "serve a page that follows the task files, to this machine alone").conflicts("output"),
      new Option("--port <n>", "serve on this port, or with 0 on any free one").argParser(wholeNumber(0)),
      ...flags.reading(),
      flags.json(),
    ],
    examples: ["ctx dashboard --open", "ctx dashboard --serve --open"],
    load: () => import("./commands/dashboard.js"),
  },
  {
    usage: "mcp",
    summary: "serve the backlog to agents over MCP, on stdio",
    options: flags.reading(),
    examples: ["ctx -C ~/planning mcp"],
    load: () => import("./commands/mcp.js"),
  },
  {
    usage: "refresh [projects...]",
    summary: "bring the backlog, the reports and the dashboard up to date",
    options: [
      new Option("--force", "read and write everything anew"),
      new Option("--watch", "keep running, and refresh after each change"),
      ...flags.reading(),
      flags.json(),
    ],
    examples: ["ctx refresh", "ctx refresh shop --force", "ctx refresh --watch"],
    load: () => import("./commands/refresh.js"),
  },
  {
    usage: "completion <shell>",
    summary: "print the script that completes commands, flags and project names in bash, zsh or fish",
    options: [],
    examples: ["ctx completion fish > ~/.config/fish/completions/ctx.fish", 'eval "$(ctx completion bash)"'],
    load: () => import("./commands/completion.js"),
  },
  {
    usage: "complete <shell> [words...]",
    summary: "print what may stand for the last word, as a completion script asks",
    hidden: true,
    options: [],
    examples: ["ctx complete bash -- status sh"],
    load: async () => (await import("./commands/complete.js")).completerFor(COMMANDS),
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
