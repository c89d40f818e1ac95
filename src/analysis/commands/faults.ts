import { sourceOf } from "../ecosystems/node-packages.js";
import type { Folder } from "../folder.js";
import type { Command } from "../report.js";
import { startedFile } from "./tools.js";

// Why a command that a repository states is not passed on.

// "deploy.sh", "publishToMavenCentral" or "make deploy", but not "deploy/" or "deploy.txt".
const NAMED_TO_SHIP = /(?<![a-z])(?:[pP]ublish|[dD]eploy)(?![a-z/]|\.(?:txt|ya?ml|json|md)\b)/;
const SHIPS =
  /(?<![\w./-])(?:rsync|scp|ssh|kubectl|sudo|twine|gh-pages|semantic-release|ansible-playbook|pulumi|(?:--)?push|apply|s3 (?:sync|cp)|helm (?:install|upgrade)|vercel --prod|gh release|goreleaser release)(?![\w./-])/;
const RUNS_DOWNLOAD =
  /\b(?:curl|wget|irm|iwr)\b[^\n]*\|\s*(?:\S*\/)?(?:env )?(?:\w*sh|python[\d.]*|node|iex)\b|\b(?:\w*sh|eval|source)\b[^\n]{0,10}[$<]\((?:curl|wget)\b/;
const DEMANDS_ARGUMENT = /\$\(error |\$\{\w+:\?|\busage:[^\n]*(?:\n.*)?\bexit [1-9]/i;
/** A variable, a secret, or what a reader is to fill in: `<name>`, `[args]`, `path/to/file`. */
const NEEDS_INPUT =
  /[$`<>\\\p{C}\ufffd…]|%\w+%|(?:^| )[[{]|(?:^|[ ="'])\.\.\.|path\/to|\byour[-_ ]|\b(?:xxx|foo|test_?name|name_of)|(?:TOKEN|SECRET|PASSWORD|KEY)\w*=|:\/\/[^ /]*@/iu;
/** It changes the sources, or does something else than its name says. */
const OTHER_USE =
  / (?:--fix|--write|--version|--list\S*|--collect-only|--update-?\w*|--watch\S*|--ui|--debug|--dry-run)(?: |$)/;
const OUTPUT_OPTION =
  /^(?:-o|-B|--build|--test-dir|-(?:-[\w-]*)?(?:out|report|result|junit|log|cache|cover|target|ignore|exclude|derived|destination|filter)[\w-]*)$/i;
// "tests/test_a.py::test_b", "./cmd/...", "app.py"
const PATH = /^(?![@/~-])([\w.-]+(?:\/[\w.-]+)*?)(?:\/\.\.\.|\/|::.*)?$/;
const FILE_ENDING = /\.(?:[cm]?[jt]sx?|py|sh|ps1|rb|php|go|ya?ml|toml|json|\w\wproj|slnx?|xcodeproj)$/;
/** What a script starts from here is there only after a build or an install. */
const MADE_LATER = /(?:^|\/)(?:dist[\w-]*|build|out|lib|bin|target|vendor|node_modules|venv|\.\w+)\//;

/** Whether a command or the body of a script publishes, deploys, or runs a download. */
export function doesHarm(text: string): boolean {
  const active = text.replaceAll("\\\n", " ").replace(/^[ \t]*@?(?:#.*|(?:echo|printf) [^|&;\n]*)|\bnot \w+/gm, "");
  return [NAMED_TO_SHIP, SHIPS, RUNS_DOWNLOAD].some((pattern) => pattern.test(active));
}

export function demandsArgument(body: string): boolean {
  return DEMANDS_ARGUMENT.test(body);
}

/** Whether it cannot be typed as it stands, for what its kind says. */
export function isIncomplete(command: string, kind: Command["kind"]): boolean {
  return NEEDS_INPUT.test(command) || (kind !== "run" && OTHER_USE.test(command));
}

/** The files and folders that a command reads. */
export function pathsIn(tool: string): string[] {
  const words = tool.split(" ");
  return words.flatMap((word, index) => {
    const path = (word.includes("/") || FILE_ENDING.test(word.split("::")[0] as string)) && PATH.exec(word)?.[1];
    return path && !OUTPUT_OPTION.test(words[index - 1] ?? "") ? [path] : [];
  });
}

export function exists(path: string, folder: Folder): boolean {
  return folder.has(path) || folder.hasFolder(path);
}

/** For a step of a script, which may start what an earlier one has made. */
export function startsMissingFile(tool: string, folder: Folder): boolean {
  const path = startedFile(tool)?.path;
  return (
    path !== undefined && FILE_ENDING.test(path) && !MADE_LATER.test(path) && !exists(sourceOf(path, folder), folder)
  );
}
