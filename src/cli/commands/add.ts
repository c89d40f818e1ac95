import { checkoutsOf } from "../../refresh/hooks/checkouts.js";
import { healthOf } from "../../refresh/hooks/health.js";
import { listSome, printable } from "../../support/text.js";
import { addProjects, holdsProject } from "../../workspace/discovery/add-projects.js";
import { workspaceFor } from "../open.js";
import { print, printJson, warn } from "../output.js";
import { rememberOrWarn } from "../remember.js";

export async function run(flags: { name?: string; json?: boolean }, paths: string[]): Promise<void> {
  const workspace = await workspaceFor({});
  const projects = addProjects(workspace, paths, flags.name);
  rememberOrWarn(workspace.root);
  const { checkouts } = await checkoutsOf(projects.map(({ name, target }) => ({ name, dir: target })));
  const unhooked = checkouts
    .filter((checkout) => healthOf(checkout, workspace.root).state !== "active")
    .map(({ name }) => name);
  if (flags.json) return printJson({ projects, without_hooks: unhooked });
  for (const { name, target, linked, worktree } of projects) {
    const known = worktree
      ? `is a worktree of projects/${name}, which --branches reads`
      : `is already here as projects/${name}`;
    print(printable(linked ? `Linked projects/${name} to ${target}` : `${target} ${known}`));
    if (!holdsProject(workspace, name))
      warn(printable(`${target} holds no .git, manifest or task file, so a scan will not see it yet.`));
  }
  if (unhooked.length)
    print(printable(`No hooks yet in ${listSome(unhooked, 8)}. Run \`ctx hooks install\` to refresh on each commit.`));
}
