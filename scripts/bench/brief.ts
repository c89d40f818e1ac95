import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ctx, elapsed, node, row, type Setting, timeEach, times } from "./measure.js";
import { git } from "./workspace.js";

/** In a copy of the workspace's project with the most files, as a repository with no workspace around it. */
export async function brief({ root, scratch }: Setting): Promise<void> {
  const { projects } = JSON.parse(ctx(root, "status", "--json")) as { projects: { project: string; ready: number }[] };
  const [largest] = projects
    .filter(({ ready }) => ready > 0)
    .map(({ project }) => ({
      project,
      files: readdirSync(join(root, "projects", project), { recursive: true }).length,
    }))
    .sort((a, b) => b.files - a.files);
  if (!largest) return console.log("brief: skipped, as no task is ready");
  const dir = join(scratch, "repository");
  cpSync(join(root, "projects", largest.project), dir, { recursive: true, verbatimSymlinks: true });
  if (!readdirSync(dir).includes(".git"))
    for (const args of [["init"], ["add", "."], ["commit", "-m", "Start"]]) git(dir, ...args);
  process.env.XDG_CACHE_HOME = join(scratch, "cache");
  // A file that has only just been written is not cached.
  await sleep(2000);
  const first = elapsed(() => ctx(dir, "brief"));
  const { bare, repeated } = timeEach(
    { bare: () => node("-e", "0"), repeated: () => ctx(dir, "brief") },
    undefined,
    21,
  );
  row(
    "brief, first",
    first,
    `${largest.project}, ${largest.files} files, ${Buffer.byteLength(ctx(dir, "brief"))} bytes`,
  );
  row("brief, repeated", repeated, times(repeated / bare, "a bare node"));
}
