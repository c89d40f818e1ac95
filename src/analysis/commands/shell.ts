import { basename } from "node:path";
import type { Folder } from "../folder.js";

/** One simple command of a shell script. */
export interface Step {
  /** As it is written, without what its output is sent to. */
  text: string;
  /** Where it runs. */
  folder: Folder;
  /** The first is 0. */
  line: number;
}

// A word such as `-m"not slow"`, `$(nproc)` or `<name>`, or an operator.
const TOKEN = /\d?>[>&]?|(?:"(?:[^"\\]|\\.)*"|'[^']*'|\$\([^()]*\)|<[^<>]*>|\\.|[^\s&|;()>])+|&&|\|\||[&|;()]/g;
const ENDS_COMMAND = /^(?:&&|\|\||[&;()])$/;
const PASSES_OUTPUT = /^(?:\||\d?>[>&]?)$/;
/** A prompt, make's "@", or a keyword before the command. */
const LEAD = /^(?:[$>%] |PS> ?|[@-]+(?=[a-z.$])|then |else |do |if )+/;
const LONGEST_LINE = 1000;

/**
 * The steps of a script whose folder is known. In a recipe or a document each line stands alone, so that
 * `cd web && npm test` does not move the next line.
 */
export function readSteps(script: string, start: Folder, linesStandAlone = false): Step[] {
  const steps: Step[] = [];
  let folder: Folder | undefined = start;
  let hasCloned = false;
  let isOptional = false;
  for (const { text, line } of joinLines(script)) {
    // A workflow that many repositories share tries the commands of every language.
    isOptional = /^(?:el)?if \[+ -[fde] /.test(text) ? !/\bfi$/.test(text) : isOptional && !/^fi\b/.test(text);
    if (isOptional) continue;
    const before: Folder | undefined = folder;
    const commands = splitCommands(text);
    for (const command of commands) {
      const [program, target = ""] = wordsOf(command);
      hasCloned ||= /^(?:git|gh repo) clone\b/.test(command);
      if (program === "cd" || program === "pushd")
        folder = enter(target, folder ?? start) ?? (hasCloned && isThisProject(target, start) ? start : undefined);
      else if (program === "popd") folder = start;
      else if (folder) steps.push({ text: command, folder, line });
    }
    if ((linesStandAlone && commands.length > 1 && !hasCloned) || text.startsWith("(")) folder = before;
  }
  return steps;
}

/** Without their quotes. */
export function wordsOf(command: string): string[] {
  return (command.match(TOKEN) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** The folder of a fresh clone, by its name or by a placeholder such as "<repository>". */
function isThisProject(target: string, { inventory }: Folder): boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");
  return /^[<[]|your/i.test(target) || plain(target) === plain(basename(inventory.dir));
}

/** A document that goes to `api` and then to `web` means both from the root. */
function enter(target: string, from: Folder): Folder | undefined {
  return [from, from.root].find((folder) => target && !target.startsWith("/") && folder.hasFolder(target))?.at(target);
}

/** Joins lines that end in a backslash, and leaves out here-documents. */
function joinLines(script: string): { text: string; line: number }[] {
  const joined: { text: string; line: number }[] = [];
  let endOfDocument: string | undefined;
  for (const [line, written] of script.split("\n").entries()) {
    const [text, last] = [written.trim().slice(0, LONGEST_LINE), joined.at(-1)];
    if (endOfDocument) {
      if (text === endOfDocument) endOfDocument = undefined;
      continue;
    }
    if (last?.text.endsWith("\\") && last.text.length < LONGEST_LINE)
      last.text = `${last.text.slice(0, -1).trimEnd()} ${text}`;
    else joined.push({ text, line });
    endOfDocument = /<<-? ?["']?(\w+)/.exec(text)?.[1];
  }
  return joined;
}

function splitCommands(line: string): string[] {
  const commands: string[][] = [[]];
  for (const token of line.replace(LEAD, "").match(TOKEN) ?? []) {
    if (token.startsWith("#")) break;
    if (ENDS_COMMAND.test(token)) commands.push([]);
    else commands.at(-1)?.push(token);
  }
  return commands
    .map((tokens) =>
      tokens.slice(
        0,
        [...tokens, "|"].findIndex((token) => PASSES_OUTPUT.test(token)),
      ),
    )
    .map((tokens) => tokens.join(" ").replace(LEAD, ""))
    .filter(Boolean);
}
