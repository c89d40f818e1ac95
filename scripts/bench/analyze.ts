import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ctx, forget, median, row, type Setting, timeEach } from "./measure.js";
import { writeFile } from "./workspace.js";

export async function analyze({ root, scratch }: Setting): Promise<void> {
  const library = await import(pathToFileURL(resolve("dist/index.js")).href);
  const perProject = async (cwd: string): Promise<number> => {
    const rounds: number[] = [];
    while (rounds.length < 5) {
      const started = performance.now();
      const { length } = await library.analyze({ cwd });
      rounds.push((performance.now() - started) / length);
    }
    return median(rounds);
  };
  const projects = JSON.parse(ctx(root, "analyze", "--json")).reports.length;
  const whole = timeEach(
    { first: () => ctx(root, "analyze"), again: () => ctx(root, "analyze") },
    (name) => name === "first" && forget(root),
  );
  row(
    "ctx analyze, for each project",
    whole.first / projects,
    `${projects} projects, ${Math.round(whole.again / projects)} ms the next time`,
  );
  row("analyze(), for each project", await perProject(root), "with its scan, and no cache");
  const small = join(scratch, "dependencies");
  writeFile(join(small, "projects/app/package.json"), "{}");
  row("analyze(), one small project", await perProject(small));
  for (let n = 0; n < 100_000; n++) writeFile(join(small, `projects/app/node_modules/p${n % 500}/${n}.js`), "");
  row("the same with 100,000 files in node_modules", await perProject(small));
}
