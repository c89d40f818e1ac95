import { addProjects } from "../../discovery/add-projects.js";
import { printable } from "../../support/text.js";
import { openWorkspace } from "../../workspace/workspace.js";
import { print, printJson } from "../output.js";

export async function run(flags: { name?: string; json?: boolean }, paths: string[]): Promise<void> {
  const projects = addProjects(await openWorkspace(), paths, flags.name);
  if (flags.json) return printJson({ projects });
  for (const { name, target, linked } of projects) {
    print(printable(linked ? `Linked projects/${name} to ${target}` : `${target} is already here as projects/${name}`));
  }
}
