// Prints the milliseconds that fast-glob takes, with its loading, to list the task roots of projects/<group>/<name>.
import { readdirSync } from "node:fs";

const start = performance.now();
const { default: fastGlob } = await import("fast-glob");
const projects = `${process.argv[2]}/projects`;
for (const group of readdirSync(projects)) {
  for (const name of readdirSync(`${projects}/${group}`)) {
    fastGlob.sync("{,*/,*/*/,*/*/*/}{specs,.specify,openspec,.kiro}/**", {
      cwd: `${projects}/${group}/${name}`,
      ignore: ["**/{.git,node_modules,vendor,dist,build,examples,templates}/**"],
      dot: true,
      caseSensitiveMatch: false,
      followSymbolicLinks: false,
    });
  }
}
console.log(performance.now() - start);
