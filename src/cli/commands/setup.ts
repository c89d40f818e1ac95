import { realpathSync } from "node:fs";
import { checkoutsOf } from "../../refresh/hooks/checkouts.js";
import { healthOf } from "../../refresh/hooks/health.js";
import { CtxError } from "../../support/errors.js";
import { listSome, printable } from "../../support/text.js";
import { addProjects, holdsProject } from "../../workspace/discovery/add-projects.js";
import { createScaffold, SKILL_SCAFFOLD, WORKSPACE_SCAFFOLD } from "../../workspace/init.js";
import { rememberWorkspace } from "../../workspace/known-workspaces.js";
import { SCRIPTS, shellNamed } from "../completion/scripts.js";
import { workspaceFor } from "../open.js";
import { print, printJson, warn, warnOfNotes } from "../output.js";

export async function runInit(flags: { skill?: boolean; json?: boolean }): Promise<void> {
  const { created, kept } = createScaffold(process.cwd(), {
    ...WORKSPACE_SCAFFOLD,
    ...(flags.skill && SKILL_SCAFFOLD),
  });
  rememberOrWarn(realpathSync.native("."));
  if (flags.json) return printJson({ created, kept });
  print(
    ...created.map((name) => `Created ${name}`),
    ...kept.map((name) => `Kept ${name} as it is`),
    "Next: link a checkout with `ctx add PATH`, then run `ctx scan`.",
  );
}

export async function runAdd(flags: { name?: string; json?: boolean }, paths: string[]): Promise<void> {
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

/** The workspace works without the user's list, so a failure is only a note. */
export function rememberOrWarn(root: string): void {
  try {
    rememberWorkspace(root);
  } catch (error) {
    if (!(error instanceof CtxError)) throw error;
    warnOfNotes([`${error.message} Set CTX_WORKSPACE so that linked checkouts find this workspace.`]);
  }
}

export async function runCompletion(_: object, shell: string): Promise<void> {
  print(SCRIPTS[shellNamed(shell)]);
}
