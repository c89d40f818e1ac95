import { delimiter, isAbsolute } from "node:path";
import { type SimpleGit, simpleGit } from "simple-git";
import { GitError } from "../support/errors.js";
import { debug, timed } from "../support/messages.js";

/** What git needs to find itself and the user's settings. A hook's GIT_DIR and the like never get through. */
const INHERITED =
  /^(?:HOME|HOMEDRIVE|HOMEPATH|USERPROFILE|XDG_CONFIG_HOME|SYSTEMROOT|PROGRAMDATA|PATHEXT|TMPDIR|TE?MP|SUDO_UID|DEVELOPER_DIR|GIT_CONFIG_(?:GLOBAL|SYSTEM|NOSYSTEM))$/i;

/** No write into `.git`, and no download into a partial clone, also where git is too old for the second setting. */
const READ_ONLY = { GIT_OPTIONAL_LOCKS: "0", GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none", LC_ALL: "C" };

function client(dir: string, input: string | undefined, abort?: AbortSignal): SimpleGit {
  const inherited = Object.entries(process.env).filter(([name]) => INHERITED.test(name));
  // A relative PATH entry, or on Windows the current folder, would let a repository bring its own "git".
  if (process.platform === "win32") process.env.NoDefaultCurrentDirectoryInExePath = "1";
  const PATH = (process.env.PATH ?? "").split(delimiter).filter(isAbsolute).join(delimiter);
  const environment = { ...Object.fromEntries(inherited), ...READ_ONLY, PATH };
  return simpleGit({
    baseDir: dir,
    config: ["core.fsmonitor=false"],
    allowConfig: ["core.fsmonitor"],
    allowEnvironment: Object.keys(environment),
    completion: { onClose: true, onExit: false },
    timeout: { block: 60_000 },
    input: () => input,
    abort,
  }).env(environment);
}

/** Runs a plumbing command in `dir`. Porcelain would obey settings that start programs, such as log.showSignature. */
export function git(dir: string, args: string[], input?: string): Promise<string> {
  return explained(`${args.slice(0, 2).join(" ")} in ${dir}`, () => client(dir, input).raw(args));
}

/** Runs `git cat-file`, and stops it once `isEnough` says so of its output: the first piece, and the length so far. */
export function catFileUntil(
  dir: string,
  args: string[],
  input: string,
  isEnough: (start: Buffer, length: number) => boolean,
): Promise<Buffer> {
  const stop = new AbortController();
  const pieces: Buffer[] = [];
  let length = 0;
  const collect = (piece: Buffer): void => {
    pieces.push(piece);
    length += piece.length;
    if (isEnough(pieces[0] as Buffer, length)) stop.abort();
  };
  return explained(`cat-file ${args.join(" ")} in ${dir}`, async () => {
    const run = client(dir, input, stop.signal).outputHandler((_, stdout) => stdout.on("data", collect));
    await run.binaryCatFile(args).catch((error) => {
      if (!stop.signal.aborted) throw error;
    });
    return Buffer.concat(pieces);
  });
}

async function explained<T>(label: string, ask: () => Promise<T>): Promise<T> {
  try {
    return await timed("git", label, ask);
  } catch (error) {
    debug("error", `git ${label}: ${(error as Error).message}`);
    throw new GitError(reasonFor((error as Error).message));
  }
}

function reasonFor(message: string): string {
  if (/spawn git ENOENT/.test(message)) return "git is not installed";
  if (/dubious ownership|unsafe repository/.test(message))
    return "git distrusts its owner (see safe.directory in git's settings)";
  if (/not a git repository/.test(message)) return "git does not take it for a repository";
  const line = /^(?:fatal|error): (.*)/m.exec(message)?.[1] ?? message.split("\n")[0];
  return `git says: ${line?.replace(/(?<![\w.])(?:[A-Z]:)?[\\/][^\s'"]+/g, "…")}`;
}

/** For where git's answer is welcome, but not needed. */
export async function ifGitCan<T>(answer: Promise<T>): Promise<T | undefined> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}
