import { attempt } from "../../support/errors.js";
import { parseYaml } from "../../support/parse-yaml.js";
import { nameOf } from "../../support/paths.js";
import { printable, shorten } from "../../support/text.js";
import { pythonPrefix } from "../ecosystems/python.js";
import { jsonc, list, table, texts, toml } from "../ecosystems/values.js";
import { Folder } from "../folder.js";
import type { Inventory } from "../inventory.js";
import { isOwn } from "../own-files.js";
import type { CommandSource } from "../report.js";
import { packageManagerOf } from "./package-manager.js";

/** A script, target or task that a file of the project defines. */
export interface Script {
  /** The program that runs it: "make", or "npm" for all package managers. */
  runner: string;
  name: string;
  /** What to type. */
  command: string;
  body: string;
  /** Others of the same runner that run first. */
  needs: string[];
  needsArgument?: boolean;
  folder: Folder;
  source: CommandSource;
}

type Definition = Pick<Script, "name" | "body" | "needsArgument"> & { needs?: string[]; offset: number };

interface Runner {
  runner: string;
  /** What comes before the match is the folder. */
  file: RegExp;
  /** What is typed before a name, where that is more than the runner. */
  prefix?: string | ((folder: Folder) => string | Promise<string>);
  read(source: string, path: string): Definition[];
}

const RUNNERS: Runner[] = [
  {
    runner: "make",
    file: /(?:GNUm|[mM])akefile$/,
    read: (source) => recipes(source, /^([\w./-]+(?: [\w./-]+){0,20})() ?::?(?![:=])((?:.*\\\n){0,50}.*)/gm),
  },
  {
    runner: "just",
    file: /\.?[jJ]ustfile$/,
    read: (source) => recipes(source, /^@?([\w-]+)([^:\n]{0,200}):(?!=)(.*)/gm),
  },
  { runner: "task", file: /[tT]askfile\.ya?ml$/, read: taskfile },
  { runner: "mise", file: /(?:\.config\/|\.)?mise(?:\/config)?\.toml$/, prefix: "mise run", read: tomlTasks("tasks") },
  { runner: "mise", file: /(?:mise-|\.?mise\/)tasks\/[\w-]+$/, prefix: "mise run", read: wholeFile },
  { runner: "pixi", file: /pixi\.toml$/, prefix: "pixi run", read: tomlTasks("tasks") },
  { runner: "pixi", file: /pyproject\.toml$/, prefix: "pixi run", read: tomlTasks("tool", "pixi", "tasks") },
  { runner: "poe", file: /pyproject\.toml$/, prefix: poePrefix, read: tomlTasks("tool", "poe", "tasks") },
  { runner: "pdm", file: /pyproject\.toml$/, prefix: "pdm run", read: tomlTasks("tool", "pdm", "scripts") },
  {
    runner: "rake",
    file: /Rakefile$/,
    read: (source) => recipes(source, /^(?:task|[\w:]+Task\.new)[ (]+[:"']?(\w+)()().*/gm),
  },
  {
    runner: "zig",
    file: /build\.zig$/,
    prefix: "zig build",
    read: (source) => recipes(source, /\.step\( ?"([\w-]+)"()().*/g),
  },
  { runner: "composer", file: /composer\.json$/, prefix: "composer run", read: jsonScripts("scripts") },
  { runner: "deno", file: /deno\.jsonc?$/, prefix: "deno task", read: jsonScripts("tasks") },
  {
    runner: "npm",
    file: /package\.json$/,
    prefix: async (folder) => `${await packageManagerOf(folder)} run`,
    read: jsonScripts("scripts"),
  },
];
const ANY_FILE = new RegExp(`(?:^|/)(?:${RUNNERS.map(({ file }) => file.source).join("|")})`);
const MOST_FILES = 200;
const MOST_IN_A_FILE = 300;
const MOST_SCRIPTS = 5000;
const LONGEST_FILE = 200_000;
const LONGEST_BODY = 4000;
const BODY_SHOWN = 80;

/** Those at the root first. */
export async function readScripts(inventory: Inventory): Promise<Script[]> {
  const paths = inventory.matching(ANY_FILE).filter((path) => !/^(?:specs|openspec)\//.test(path));
  const scripts: Script[] = [];
  for (const file of paths.sort((a, b) => a.split("/").length - b.split("/").length).slice(0, MOST_FILES)) {
    for (const { runner, file: name, prefix = runner, read } of RUNNERS) {
      const match = name.test(file) && new RegExp(`(?<=^|/)${name.source}`).exec(file);
      if (!match || scripts.length > MOST_SCRIPTS || !isOwn(file.slice(0, match.index))) continue;
      const source = await inventory.peek(file, LONGEST_FILE);
      const definitions = (attempt(() => read(source, file)) ?? []).filter(({ name }) => /^\w[\w:./-]*$/.test(name));
      if (definitions.length === 0) continue;
      const folder = new Folder(inventory, file.slice(0, Math.max(match.index - 1, 0)));
      const typed = typeof prefix === "string" ? prefix : await prefix(folder);
      const lineStarts = [...source.matchAll(/^/gm)].map(({ index }) => index);
      for (const { offset, needs = [], ...definition } of definitions) {
        const body = definition.body.slice(0, LONGEST_BODY).trim();
        const start = shorten(
          printable(body.replace(/ *\\\n\s*/g, " ").replace(/\s*\n\s*/g, "; ") || needs.join(" ")),
          BODY_SHOWN,
        );
        const line = lineStarts.findLastIndex((index) => index <= offset) + 1;
        const command = `${typed} ${definition.name}`;
        scripts.push({
          ...definition,
          runner,
          command,
          body,
          needs,
          folder,
          source: { file, line, ...(start && { body: start }) },
        });
      }
    }
  }
  return scripts;
}

/** `head` gives a name, its parameters and what it needs. The indented lines below are the body. */
function recipes(source: string, head: RegExp): Definition[] {
  return [...source.matchAll(head)]
    .slice(0, MOST_IN_A_FILE)
    .flatMap(({ 0: line, 1: name = "", 2: parameters = "", 3: rest = "", index }) => {
      const [needs = "", inline = ""] = rest.replace(/#.*/, "").split(/;(.*)/);
      // "test: FLAGS = -v" only sets a variable.
      if (needs.includes("=")) return [];
      const after = source.slice(index + line.length, index + line.length + LONGEST_BODY);
      const body = inline + after.split(/\n(?=[^\s#])(?!if|else|endif)/)[0]?.replace(/^\s*@?#.*/gm, "");
      const needsArgument = /(?:^|\s)[$+]?[\w-]+(?:\s|$)/.test(parameters.replace(/"[^"]*"|'[^']*'/g, ""));
      return name
        .split(" ")
        .map((one) => ({ name: one, body, needs: needs.match(/[\w./-]+/g) ?? [], needsArgument, offset: index }));
    });
}

function jsonScripts(key: string): Runner["read"] {
  return (source) =>
    Object.entries(table(jsonc(source), key))
      .slice(0, MOST_IN_A_FILE)
      .map(([name, script]) => ({
        name,
        body: texts(table(script).command ?? script).join("\n"),
        offset: offsetOfKey(source, name, source.search(`"${key}"\\s*:\\s*\\{`)),
      }));
}

/** pixi also takes the tasks of each feature. */
function tomlTasks(...keys: string[]): Runner["read"] {
  return (source) => {
    if (!source.includes(keys.slice(0, 2).join("."))) return [];
    const holder = table(toml(source), ...keys.slice(0, -1));
    const key = keys.at(-1) as string;
    return [holder, ...Object.values(table(holder.feature))]
      .flatMap((section) => Object.entries(table(section, key)))
      .slice(0, MOST_IN_A_FILE)
      .map(([name, task]) => {
        const { run, cmd, shell, sequence, composite, depends, args, "depends-on": dependsOn } = table(task);
        const steps = list(run ?? cmd ?? shell ?? sequence ?? composite ?? task).map((step) => table(step).cmd ?? step);
        return {
          name,
          body: texts(steps).join("\n"),
          needs: texts(depends ?? dependsOn),
          needsArgument: list(args).some((arg) => typeof arg === "string" || table(arg).required === true),
          offset: offsetOfKey(source, name, source.search(new RegExp(`^\\[.*\\b${key}[.\\]]`, "m"))),
        };
      });
  };
}

function taskfile(source: string): Definition[] {
  return Object.entries(table(parseYaml(source, "failsafe").value, "tasks"))
    .slice(0, MOST_IN_A_FILE)
    .flatMap(([name, task]) => {
      const { cmds, cmd, deps, requires, internal, dir } = table(task);
      const steps = list(cmds ?? cmd ?? task);
      const body = [
        ...texts(dir).map((path) => `cd ${path}`),
        ...texts(steps.map((step) => table(step).cmd ?? step)),
      ].join("\n");
      const needs = texts([
        ...list(deps).map((other) => table(other).task ?? other),
        ...steps.map((step) => table(step).task),
      ]);
      const offset = offsetOfKey(source, name, source.search(/^tasks:/m));
      return internal === "true" ? [] : [{ name, body, needs, needsArgument: Boolean(requires), offset }];
    });
}

function wholeFile(source: string, path: string): Definition[] {
  return [{ name: nameOf(path), body: source.replace(/^#.*/gm, ""), offset: 0 }];
}

/** Finds `"test":`, `test =`, `test.cmd =` and `[tasks.test]`. */
function offsetOfKey(source: string, name: string, from: number): number {
  const key = `["']?${name.replace(/\W/g, "\\$&")}["']?`;
  const pattern = new RegExp(`(?<=^[ \\t]{0,16}|[{,] ?)${key} *[:=.](?![\\w-]+:)|(?<=\\.)${key}\\]`, "gm");
  pattern.lastIndex = from;
  return pattern.exec(source)?.index ?? Math.max(from, 0);
}

/** Poe the Poet may be a plugin of Poetry, one of the project's dependencies, or installed on its own. */
async function poePrefix(folder: Folder): Promise<string> {
  const source = await folder.peek("pyproject.toml");
  if (source.includes("poethepoet")) return `${pythonPrefix(folder)}poe`;
  const word = /^poetry_command ?= ?["']([\w-]*)["']/m.exec(source)?.[1];
  return word === undefined ? "poe" : `poetry ${word}`.trim();
}
