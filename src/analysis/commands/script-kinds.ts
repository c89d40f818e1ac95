import { append, groupBy } from "../../support/collections.js";
import type { Folder } from "../folder.js";
import type { Command } from "../report.js";
import { demandsArgument, doesHarm, startsMissingFile } from "./faults.js";
import { findCall, workingFolder } from "./script-calls.js";
import type { Script } from "./scripts.js";
import { readSteps } from "./shell.js";
import { composesProject, fromTool, kindByTool, startedFile } from "./tools.js";

// What a script is for, by its name and by what it runs.

type Kind = Command["kind"];

/** The usual names of scripts, then those that are listed only where no usual one is there. */
const NAMES: [kind: Kind, usual: RegExp, other: RegExp][] = [
  ["test", /^(?:tests?|e2e|test[:_-](?:unit|e2e|integration|all))$/, /^(?:run[_-])?tests?(?:[:_-]|$)|[:_-]tests?$/],
  ["lint", /^(?:lint|type-?check)$/, /^lint[:_-]|[:_-]lint$|^(?:vet|clippy)$/],
  ["build", /^(?:build|compile)$/, /^build[:_-]|[:_-]build$/],
  [
    "run",
    /^(?:dev|start|serve|run|up)$/,
    /^(?:dev|start|serve|run)[:_-](?:dev|local|backend|frontend|server|client|api|web|app)$|^\w+:dev$|^(?:develop|server)$/,
  ],
];
const MOST_OTHER_NAMES = 2;
/** "test:watch", "lint:fix", "build:test-image", "db:test", "migrate:dev" */
const CHORE_NAME =
  /(?:^|[:_-])(?:watch|debug|ui|fix|update|setup|install|clean|reset|seed|db|migrate|prisma|deps|down|build(?=.*test))(?:[:_-]|$)|[:_-]up$/;
const DOES_NOTHING = /^(?:echo|printf|exit|true|sleep)\b/;
/** A `dev` that only does this does not start the project. */
const PREPARES =
  /^\S+ (?:-m pip |pip )?(?:install|sync|ci|venv)\b|^(?:tsc|tsup|tsdown|unbuild|rollup|vite build|tailwindcss|postcss|sass|babel|(?:node )?esbuild|webpack --watch)\b(?!.*onSuccess)/;
/** These fail when they find no test. */
const NEEDS_TESTS = /^(?:jest|vitest|mocha|playwright test)\b(?!.*passWithNoTests)/;
const TEST_FILE = /(?:test|spec|e2e)[^.]{0,200}(?:\.\w{1,20}){0,3}\.[cm]?[jt]sx?$/;
const MOST_LEVELS = 4;

export function usualScripts(scripts: Script[]): Script[] {
  return [...groupBy(scripts, ({ source }) => source.file).values()].flatMap((ofFile) => {
    const chosen = NAMES.flatMap(([kind, usual]) => {
      const ofKind = ofFile.filter(({ name }) => kindByName(name) === kind);
      const found = ofKind.filter(({ name }) => usual.test(name));
      return found.length ? found : ofKind.slice(0, MOST_OTHER_NAMES);
    });
    return ofFile.filter((script) => chosen.includes(script) || script.name === "check");
  });
}

export function kindByName(name: string): Kind | undefined {
  return CHORE_NAME.test(name)
    ? undefined
    : NAMES.find(([, usual, other]) => usual.test(name) || other.test(name))?.[0];
}

/** By their names, or for a name such as `ci` by whether they run tests. */
export async function kindOfScripts(called: Script[], all: Script[]): Promise<Kind | undefined> {
  const steps = stepsOf(called, all, new Set(), MOST_LEVELS);
  if (!steps || !(await canRun(steps))) return undefined;
  const work = steps.filter(({ tool }) => !DOES_NOTHING.test(tool));
  if (steps.length > 0 && work.length === 0) return undefined;
  const named = called.map(({ name }) => kindByName(name));
  const kind = named.includes("test") ? "test" : named.find(Boolean);
  // "up" is also what many call a deployment.
  if (called[0]?.name === "up" && !work.some(({ tool }) => /^docker[ -]compose\b/.test(tool))) return undefined;
  if (kind === "run") return steps.length === 0 || (await startsSomething(work)) ? kind : undefined;
  if (kind || called.some(({ name }) => CHORE_NAME.test(name))) return kind;
  const kinds = work.map(({ tool, folder }) => kindByTool(tool, folder, true));
  if (kinds.includes("test")) return "test";
  return called[0]?.name === "check"
    ? "lint"
    : called[0]?.name === "all" && kinds.includes("build")
      ? "build"
      : undefined;
}

interface ToolStep {
  tool: string;
  folder: Folder;
}

/** All that scripts run, also through others. Undefined if one of them is gone, does harm or needs an argument. */
function stepsOf(scripts: Script[], all: Script[], seen: Set<Script>, levels: number): ToolStep[] | undefined {
  const steps: ToolStep[] = [];
  for (const script of scripts.filter((script) => !seen.has(script))) {
    seen.add(script);
    const { name, body, needs, runner, source, folder } = script;
    if (doesHarm(`${name}\n${body}`) || demandsArgument(body) || (script.needsArgument && levels === MOST_LEVELS))
      return undefined;
    if (levels === 0) continue;
    const chained = /\b(?:run-[sp]|npm-run-all) ([\w: -]+)/.exec(body)?.[1]?.split(" ") ?? [];
    const before = [...needs, ...chained, ...(runner === "npm" ? [`pre${name}`, `post${name}`] : [])];
    const groups = [
      stepsOf(
        all.filter((other) => other.source.file === source.file && before.includes(other.name)),
        all,
        seen,
        levels - 1,
      ),
    ];
    for (const step of readSteps(body.replaceAll("$(MAKE)", "make"), folder, runner !== "task")) {
      const where = workingFolder(step.text, step.folder);
      const call = step.text.includes("$") ? undefined : findCall(step.text, where, all);
      // A Makefile may include its targets, or be generated.
      if (call?.scripts.length === 0 && call.program !== "make" && !step.text.includes("--if-present"))
        return undefined;
      groups.push(
        call?.scripts.length
          ? stepsOf(call.scripts, all, seen, levels - 1)
          : [{ tool: fromTool(step.text), folder: where }],
      );
    }
    for (const group of groups) {
      if (!group) return undefined;
      append(steps, group);
    }
  }
  return steps;
}

async function canRun(steps: ToolStep[]): Promise<boolean> {
  for (const { tool, folder } of steps) {
    if (startsMissingFile(tool, folder) || (NEEDS_TESTS.test(tool) && folder.files(TEST_FILE).length === 0))
      return false;
    if (doesHarm(await shellScriptOf(tool, folder))) return false;
  }
  return true;
}

/** The text of the shell script that a command starts, or "". */
export async function shellScriptOf(tool: string, folder: Folder): Promise<string> {
  const path = startedFile(tool)?.path;
  return path && /\.sh$|\/[\w-]+$/.test(`/${path}`) ? folder.peek(path) : "";
}

async function startsSomething(steps: ToolStep[]): Promise<boolean> {
  for (const { tool, folder } of steps)
    if (/^docker[ -]compose\b.* up\b/.test(tool) ? await composesProject(tool, folder) : !PREPARES.test(tool))
      return true;
  return false;
}
