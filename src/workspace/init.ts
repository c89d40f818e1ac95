import { mkdirSync } from "node:fs";
import { join } from "node:path";
import analyzeCommand from "../../skills/commands/ctx.analyze.md";
import nextCommand from "../../skills/commands/ctx.next.md";
import reviewCommand from "../../skills/commands/ctx.review.md";
import scanCommand from "../../skills/commands/ctx.scan.md";
import skill from "../../skills/ctx/SKILL.md";
import { writing } from "../support/errors.js";
import { replaceFile } from "../support/write-file.js";
import { CONFIG_FILE } from "./config.js";
import { findPath } from "./folder-contents.js";

const CONFIG = `# Settings for ctx. All are optional, and keys that ctx does not know are left to your planners.
# The values shown are the defaults. To change one, remove the "# " before it and before its heading.

# timezone: Europe/Berlin          # an example, for the days of \`ctx log\`; the default is this machine's

# wip_limits:
#   daily_tasks_max: 5             # how many tasks \`ctx next\` picks
#   weekly_projects_max: 3         # and from how many projects

# prioritization:
#   order: [P1, P2, P3]
#   tie_breakers: [momentum_first] # or unblocker_first, short_first, oldest_first, least_recent_project
#   idle_days: 30                  # work that has not moved for this long counts as idle

# rules:
#   parallel_is_p1: true           # false reads [P] as Spec Kit means it: parallel, not urgent
#   branches: false                # true also reads unmerged branches and linked worktrees
#   activity: false                # true marks idle work in the backlog, which takes git
#   formats: {}                    # every format is read; { beads: false } turns one off
#   include_open_tasks_from: []    # more task files, such as TODO.md or "checklists/**/*.md"
#   exclude: []                    # globs from projects/, such as "old/**"
`;

const GITIGNORE = `# Each project is a repository of its own.
/projects/
/state/.cache/
`;

/** Paths from the workspace root to their text, or to null for a folder. */
export type Scaffold = Record<string, string | null>;

export const WORKSPACE_SCAFFOLD: Scaffold = {
  "projects/": null,
  "state/": null,
  "reports/": null,
  [CONFIG_FILE]: CONFIG,
  ".gitignore": GITIGNORE,
};

/** Creates what is missing, and overwrites nothing. */
export function createScaffold(root: string, scaffold: Scaffold): { created: string[]; kept: string[] } {
  const created: string[] = [];
  const kept: string[] = [];
  for (const [name, text] of Object.entries(scaffold)) {
    const path = join(root, name);
    if (findPath(root, name.replace(/\/$/, ""))) {
      kept.push(name);
      continue;
    }
    if (text === null) writing(path, () => mkdirSync(path, { recursive: true }));
    else replaceFile(path, text);
    created.push(name);
  }
  return { created, kept };
}

export const SKILL_SCAFFOLD: Scaffold = {
  ".claude/skills/ctx/SKILL.md": skill,
  ".claude/commands/ctx.scan.md": scanCommand,
  ".claude/commands/ctx.analyze.md": analyzeCommand,
  ".claude/commands/ctx.next.md": nextCommand,
  ".claude/commands/ctx.review.md": reviewCommand,
};
