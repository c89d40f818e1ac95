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
