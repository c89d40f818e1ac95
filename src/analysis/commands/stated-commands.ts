import { groupBy, uniqueBy } from "../../support/collections.js";
import { Folder } from "../folder.js";
import type { Inventory } from "../inventory.js";
import type { Command } from "../report.js";
import { kindOfCommand } from "./command-kinds.js";
import { doesHarm, exists, isIncomplete, pathsIn } from "./faults.js";
import type { Quote } from "./quotes.js";
import { readQuotes } from "./quotes.js";
import { findCall, workingFolder } from "./script-calls.js";
import { kindOfScripts, usualScripts } from "./script-kinds.js";
import type { Script } from "./scripts.js";
import { readScripts } from "./scripts.js";
import { fromTool, startedFile } from "./tools.js";

const MOST_QUOTES = 3000;
const MOST_FROM_CI = 3;
const LONGEST_COMMAND = 200;

interface Stated extends Command {
  /** The same for commands that call one script or tool in one folder. */
  subject: string;
  isFromCi: boolean;
}

/** What the project's CI, documents and scripts state, in that order, as far as it can be typed and does no harm. */
export async function readStatedCommands(inventory: Inventory): Promise<Command[]> {
  const scripts = await readScripts(inventory);
  const own = usualScripts(scripts).map(({ command, folder, source }) => ({
    text: command,
    folder,
    source,
    isFromCi: false,
  }));
  const launchers = inventory.ownMatching(/^(?:run|start|dev|test|build|lint)\.sh$/).map((file) => ({
    text: `bash ${file}`,
    folder: new Folder(inventory, ""),
    source: { file, line: 1 },
    isFromCi: false,
  }));
  const quotes = uniqueBy(
    [...(await inventory.once(readQuotes)).slice(0, MOST_QUOTES), ...own, ...launchers],
    ({ folder, text }) => `${folder.path} ${text}`,
  );
  const stated: Stated[] = [];
  for (const quote of quotes) {
    const found = quote.text.length <= LONGEST_COMMAND && (await judge(quote, scripts));
    if (found && !(found.isFromCi && found.kind === "run")) stated.push(found);
  }
  return [...groupBy(stated, ({ dir, subject }) => `${dir} ${subject}`).values()]
    .flatMap(plainest)
    .map(({ subject: _subject, isFromCi: _isFromCi, ...command }) => command);
}

/** A document shows a tool with many options, and the shortest is the one to know. */
function plainest(alike: Stated[]): Stated[] {
  const wordsIn = ({ command }: Stated): string[] =>
    fromTool(command)
      .split(" ")
      .filter((word) => word !== "run");
  const fromCi = uniqueBy(
    alike.filter(({ isFromCi }) => isFromCi),
    (found) => wordsIn(found).join(" "),
  );
  return fromCi.length
    ? fromCi.slice(0, MOST_FROM_CI)
    : alike.toSorted((a, b) => wordsIn(a).length - wordsIn(b).length).slice(0, 1);
}

async function judge({ text, folder: start, source, isFromCi }: Quote, scripts: Script[]): Promise<Stated | undefined> {
  const folder = workingFolder(text, start);
  const call = findCall(text, folder, scripts);
  const script = call?.scripts[0];
  if (call && !script) return undefined;
  if (script?.runner === "npm" && !isFromCi && call?.program !== script.command.split(" ")[0]) return undefined;
  const tool = fromTool(text.replace(/^(?:pnpm|yarn)(?: (?:--filter|--dir|-C) \S+)?(?: exec)? /, ""));
  const kind = call ? await kindOfScripts(call.scripts, scripts) : await kindOfCommand(text, tool, folder);
  if (!kind || isIncomplete(text, kind) || doesHarm(text)) return undefined;
  if (!call && !pathsIn(tool).every((path) => exists(path, folder) || exists(path, start))) return undefined;
  return {
    kind,
    command: text,
    dir: start.path || ".",
    declared: true,
    source: { ...source, ...(call?.scripts.length === 1 && script?.source.body && { body: script.source.body }) },
    subject: script
      ? call.scripts.map(({ source, name }) => `${source.file} ${name}`).join(" ")
      : `${kind} ${startedFile(tool)?.path ?? /^\S+(?: [a-z]+(?= |$))?/.exec(tool)?.[0]}`,
    isFromCi,
  };
}
