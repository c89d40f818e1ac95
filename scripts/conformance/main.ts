// Holds each format to the newest release of its own tool. Usage: npm run conformance -- [TOOL...] [--seed N] [--tools DIR]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { hashOf } from "../../src/support/hash.js";
import { backlogmd } from "./backlogmd.js";
import { bmad } from "./bmad.js";
import { gsd } from "./gsd.js";
import { openspec } from "./openspec.js";
import { taskmaster } from "./taskmaster.js";
import type { Tool, Trial } from "./tool.js";

const TOOLS: Record<string, Tool> = { backlogmd, taskmaster, openspec, gsd, bmad };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: "string", default: "1" }, tools: { type: "string" }, scenario: { type: "string" } },
});
const { scan } = (await import(pathToFileURL(resolve("dist/index.js")).href)) as typeof import("../../src/index.js");
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "ctx-conformance-")));
let differences = 0;
try {
  for (const name of positionals.length ? positionals : Object.keys(TOOLS)) await compareTool(name);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
console.log(differences ? `${differences} differences` : "No differences");
process.exitCode = differences ? 1 : 0;

async function compareTool(name: string): Promise<void> {
  const tool = TOOLS[name];
  if (!tool) throw new Error(`There is no tool "${name}". The tools are ${Object.keys(TOOLS).join(", ")}.`);
  const prefix = join(resolve(values.tools ?? scratch), name);
  const packageDir = join(prefix, "node_modules", tool.package);
  install(tool, prefix);
  console.log(`${tool.package} ${JSON.parse(readFileSync(join(packageDir, "package.json"), "utf8")).version}`);
  for (const [title, scenario] of Object.entries(tool.scenarios)) {
    if (values.scenario && !title.includes(values.scenario)) continue;
    const before = differences;
    await scenario(newTrial(tool, prefix, packageDir));
    console.log(`  ${differences > before ? "differs" : "agrees "}  ${title}`);
  }
}

function install(tool: Tool, prefix: string): void {
  mkdirSync(prefix, { recursive: true });
  // A nested npm refuses some of the settings that `npm run` passes on.
  const { npm_config_allow_scripts, npm_config_local_prefix, ...inherited } = process.env;
  const args = ["install", "--prefix", prefix, "--ignore-scripts", "--no-audit", "--no-fund", `${tool.package}@latest`];
  const { status, stderr } = spawnSync("npm", args, {
    env: inherited,
    encoding: "utf8",
    shell: process.platform === "win32",
  });
  if (status !== 0) throw new Error(`Cannot install ${tool.package}: ${stderr}`);
}

function newTrial(tool: Tool, prefix: string, packageDir: string): Trial {
  const home = mkdtempSync(join(scratch, "home-"));
  const dir = join(home, "app");
  mkdirSync(dir);
  // The tool gets none of this user's keys or settings.
  const env = {
    PATH: [join(prefix, "node_modules", ".bin"), process.env.PATH].join(delimiter),
    HOME: home,
    CI: "true",
    DO_NOT_TRACK: "1",
    NO_COLOR: "1",
    ...tool.environment,
  };
  const run: Trial["run"] = (program, args, { mayFail = false } = {}) => {
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: dir,
      env,
      encoding: "utf8",
      timeout: 120_000,
    });
    if (error || (status !== 0 && !mayFail))
      throw new Error(`${program} ${args.join(" ")} failed: ${error ?? stderr + stdout}`);
    return stdout;
  };
  run("git", ["init", "-b", "main"]);
  run("git", ["config", "user.name", "Conformance"]);
  run("git", ["config", "user.email", "conformance@example.com"]);
  const random = seededRandom(Number(values.seed));
  return {
    dir,
    packageDir,
    random,
    run,
    pick: (choices) => choices[random(choices.length)] as (typeof choices)[number],
    scan: () => scan({ cwd: dir, projectsDir: dir }),
    compare(what, theirs, ours) {
      if (theirs.toSorted().join("\n") === ours.toSorted().join("\n")) return;
      differences++;
      console.log(
        `    ${what}\n      the tool: ${theirs.toSorted().join(", ")}\n      ctx:      ${ours.toSorted().join(", ")}`,
      );
    },
  };
}

function seededRandom(seed: number): Trial["random"] {
  let draws = 0;
  return (limit) => Number.parseInt(hashOf(`${seed} ${draws++}`, 8), 16) % limit;
}
