import { append } from "../../support/collections.js";
import { attempt } from "../../support/errors.js";
import { parseYaml } from "../../support/parse-yaml.js";
import { nameOf } from "../../support/paths.js";
import type { Table } from "../ecosystems/values.js";
import { list, table, text, texts } from "../ecosystems/values.js";
import { Folder } from "../folder.js";
import type { Inventory } from "../inventory.js";
import type { CommandSource } from "../report.js";
import { readSteps } from "./shell.js";

/** A command that CI runs or a document shows. */
export interface Quote {
  text: string;
  folder: Folder;
  source: CommandSource;
  isFromCi: boolean;
}

const WORKFLOW = /^\.(?:github|forgejo|gitea)\/workflows\/[^/]+\.ya?ml$|^\.gitlab-ci\.ya?ml$/;
const CHECKS = /(?<![a-z])(?:ci|tests?|checks?|build|pr|main)(?![a-z])/i;
const SHIPS = /release|publish|deploy|pages|docs|nightly|bench/i;
const MOST_WORKFLOWS = 12;
/** In lines. */
const LONGEST_STEP = 200;
const LONGEST_FILE = 100_000;
/** Tests also run without the tokens that only upload their results or fetch a cache. */
const SECRET = /\bsecrets\.(?!GITHUB_TOKEN|CODECOV|COVERALLS|SONAR|TURBO|NX_|SLACK|DISCORD_WEBHOOK)/;

const DOCUMENTS = [
  /^AGENTS\.md$/i,
  /^(?:\.claude\/)?CLAUDE\.md$/i,
  /^(?:\.github\/)?readme(?:\.(?:md|markdown|mdx|rst|adoc|txt))?$/i,
  /^(?:\.github\/|docs\/)?contributing(?:\.(?:md|rst|adoc))?$/i,
];
const SHELL = /^(?:sh|bash|zsh|fish|shell|shell-?session|console|terminal|powershell|pwsh|ps1|cmd|bat)?$/i;
const WARNS = /❌|🚫|#.*\b(?:wrong|bad|never|don't|do not|avoid|deprecated)\b/i;

const ADVISES_AGAINST = /❌|🚫|\b(?:never|not|don't|avoid|instead|rather|without|deprecated)\b|不要|禁止/i;

/** What CI runs, and then what the documents show. */
export async function readQuotes(inventory: Inventory): Promise<Quote[]> {
  const root = new Folder(inventory, "");
  const rankOf = (path: string): number => (SHIPS.test(nameOf(path)) ? 2 : CHECKS.test(nameOf(path)) ? 0 : 1);
  const workflows = inventory.matching(WORKFLOW).sort((a, b) => rankOf(a) - rankOf(b));
  const quotes: Quote[] = [];
  for (const file of workflows.slice(0, MOST_WORKFLOWS))
    append(quotes, quoteWorkflow(file, await root.peek(file, LONGEST_FILE), root));
  for (const file of DOCUMENTS.flatMap((name) => inventory.matching(name)))
    append(quotes, quoteDocument(file, await root.peek(file, LONGEST_FILE), root));
  return quotes;
}

interface Job {
  script: string;
  dir: string;
  /** The way to it in the file. */
  keys: unknown[];
}

function quoteWorkflow(file: string, source: string, root: Folder): Quote[] {
  const parsed = /\b(?:run|script):/.test(source)
    ? attempt(() => parseYaml(source, "failsafe", { hasDepthLimit: false }))
    : undefined;
  if (!parsed) return [];
  const lines = source.split("\n");
  const jobs = file.startsWith(".gitlab") ? gitLabJobs(table(parsed.value)) : gitHubSteps(table(parsed.value));
  return jobs
    .filter(({ dir }) => root.hasFolder(dir))
    .flatMap(({ script, dir, keys }) => {
      const start = parsed.lineOf(keys);
      let from = start - 1;
      return readSteps(script, root.at(dir)).map(({ text, folder }) => {
        const opening = text.split(" ", 3).join(" ");
        const isIt = (written: string): boolean =>
          written.includes(opening) && !/^[\s-]*(?:#|echo (?!.*[;&]))/.test(written);
        const found = lines.slice(from, from + LONGEST_STEP).findIndex(isIt);
        from += Math.max(found, 0);
        return { text, folder, source: { file, line: from + 1 }, isFromCi: true };
      });
    });
}

function gitHubSteps(workflow: Table): Job[] {
  return Object.entries(table(workflow.jobs)).flatMap(([name, job]) =>
    list(table(job).steps).flatMap((step, index) => {
      const levels = [step, job, workflow].map((level) => table(level));
      const script = text(table(step).run);
      if (
        !script ||
        SECRET.test(script) ||
        levels.some(({ env }) => texts(Object.values(table(env))).some((value) => SECRET.test(value)))
      )
        return [];
      const [dir = ""] = texts(
        levels.map((level) => level["working-directory"] ?? table(level, "defaults", "run")["working-directory"]),
      );
      return [
        {
          script,
          dir: dir.replace(/^\$\{\{ ?github\.workspace ?\}\}/, "."),
          keys: ["jobs", name, "steps", index, "run"],
        },
      ];
    }),
  );
}

/** All lines of a job run in one shell. */
function gitLabJobs(pipeline: Table): Job[] {
  return Object.entries(pipeline).flatMap(([name, job]) => {
    const levels = [job, ...texts(table(job).extends).map((base) => pipeline[base]), pipeline.default];
    const linesOf = (key: string): string[] =>
      list(levels.map((level) => table(level)[key]).find(Boolean)).flatMap(texts);
    const moves = linesOf("before_script").filter((line) => /^cd \S+$/.test(line));
    const script = linesOf("script").join("\n");
    return script
      ? [{ script, dir: moves.map((line) => line.slice("cd ".length)).join("/"), keys: [name, "script"] }]
      : [];
  });
}

function quoteDocument(file: string, source: string, root: Folder): Quote[] {
  const visible = source.replace(/<!--[\s\S]*?(?:-->|$)/g, (comment) => comment.replace(/.+/g, "")).split("\n");
  return [...codeBlocks(visible, !/\.(?:md|markdown|mdx)$/i.test(file)), ...codeInLists(visible)]
    .filter(({ start }) => !isForbidden(visible, start))
    .flatMap(({ start, lines }) =>
      readSteps(withoutWarnedOf(lines).join("\n"), root, true).map(({ text, folder, line }) => ({
        text,
        folder,
        source: { file, line: start + line },
        isFromCi: false,
      })),
    );
}

/** "Never run these:" above a block or a list. */
function isForbidden(all: string[], start: number): boolean {
  const leadIn = all.slice(Math.max(start - 12, 0), start - 1).findLast((line) => /^\s*(?![`~|]|[-*+] )\S/.test(line));
  return /❌|🚫|\b(?:never|do not|don'ts?|avoid|forbidden)\b|不要|禁止/i.test(leadIn ?? "");
}

/** "# Wrong:" holds down to the next empty line. */
function withoutWarnedOf(lines: string[]): string[] {
  let isWarned = false;
  return lines.map((line) => {
    if (!line.trim() || line.trim().startsWith("#")) isWarned = WARNS.test(line);
    return isWarned || WARNS.test(line) ? "" : line;
  });
}

interface Block {
  start: number;
  lines: string[];
}

/** "- Test: `uv run pytest`". A single word in code is mostly a name. */
function codeInLists(all: string[]): Block[] {
  return all.flatMap((line, index) =>
    /^\s*(?:[-*+]|\d+\.|\|) /.test(line) && !ADVISES_AGAINST.test(line)
      ? [...line.matchAll(/`([^`]+)`/g)].flatMap(([, code = ""]) =>
          code.includes(" ") ? { start: index + 1, lines: [code] } : [],
        )
      : [],
  );
}

/** Fenced blocks of shell commands, and indented blocks, which reStructuredText indents less than Markdown. */
function codeBlocks(all: string[], isPlain: boolean): Block[] {
  const blocks: Block[] = [];
  const indented = isPlain ? /^\s+\S/ : /^(?: {4}|\t)\s*\S/;
  for (let index = 0; index < all.length; index++) {
    const [, fence, language = ""] =
      (isPlain ? /^(`{3,}|-{4}$)([\w-]*)/ : /^\s*(`{3,}|~{3,}) ?([\w-]*)/).exec(all[index] as string) ?? [];
    if (!fence && !(indented.test(all[index] as string) && !all[index - 1]?.trim())) continue;
    const first = fence ? index + 1 : index;
    const isInside = (line: string): boolean => (fence ? !line.trim().startsWith(fence) : indented.test(line));
    for (index = first; index < all.length && isInside(all[index] as string); ) index++;
    if (SHELL.test(language)) blocks.push({ start: first + 1, lines: all.slice(first, index) });
  }
  return blocks;
}
