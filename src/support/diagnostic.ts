/** Something odd in the input. It never stops a scan. */
export interface Diagnostic {
  code: string;
  /** From the workspace root, with forward slashes. */
  file: string;
  /** 1 where the whole file or folder is meant. */
  line: number;
  message: string;
}

/** A diagnostic from code that sees a text and not its path. */
export type Problem = Omit<Diagnostic, "file">;
