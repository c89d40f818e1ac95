import { debug } from "./messages.js";

export type ErrorCode = "no-projects" | "not-found" | "ambiguous" | "bad-argument" | "bad-config" | "cannot-write";

/** A failure that the user can mend. Its message says how. */
export class CtxError extends Error {
  override readonly name = "CtxError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** Git could not answer. The message names no path, since it may end up in a report. */
export class GitError extends Error {}

const CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EBUSY: "another program holds it",
  EDQUOT: "the disk quota is used up",
  EEXIST: "a file is in the way",
  EFBIG: "the file would be too large",
  EIO: "the disk reported an error",
  EISDIR: "it is a folder",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "the path is too long",
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is not a folder",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

export function errnoOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a call failed, without the absolute path that Node puts in its messages. */
export function causeOf(error: unknown): string {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ""] ?? (syscall && code ? code : String(message ?? error));
}

/** Runs a change to `path`, and turns a failure into a message that names it. */
export function writing<T>(path: string, change: () => T): T {
  try {
    return change();
  } catch (error) {
    if (error instanceof CtxError || !errnoOf(error)) throw error;
    throw new CtxError("cannot-write", `Cannot write ${path}: ${causeOf(error)}.`);
  }
}

/** For what is optional: a failure means that it is not there. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    debug("error", `ignored: ${(error as Error).message}`);
    return undefined;
  }
}
