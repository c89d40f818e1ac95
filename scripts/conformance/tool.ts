import type { Backlog } from "../../src/backlog/backlog.js";

/** One planning tool, and how it is compared with ctx. */
export interface Tool {
  /** Its name on npm. */
  package: string;
  /** What turns off its telemetry and its update checks. Every run gets it. */
  environment: Record<string, string>;
  /** Each drives the tool in an empty git repository. */
  scenarios: Record<string, (trial: Trial) => Promise<void>>;
}

export interface Trial {
  /** The repository. */
  dir: string;
  /** The installed package's folder. */
  packageDir: string;
  /** Seeded, from 0 up to but not including `limit`. */
  random(limit: number): number;
  pick<T>(choices: readonly T[]): T;
  /** Runs a program in the repository, with the tool's commands on the PATH, and returns its output. */
  run(program: string, args: string[], options?: { mayFail?: boolean }): string;
  /** What ctx reads there now. */
  scan(): Promise<Backlog>;
  /** Records a difference unless both hold the same, in any order. */
  compare(what: string, theirs: readonly string[], ours: readonly string[]): void;
}
