import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";

export const CLI = resolve("dist/cli.js");
const RUNS = 5;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

export function elapsed(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export function node(...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
  return stdout;
}

/** The median time of each action. They take turns, so that a busy machine slows them all alike. */
export function timeEach<K extends string>(
  actions: Record<K, () => unknown>,
  before?: (name: K) => void,
  runs = RUNS,
): Record<K, number> {
  const names = Object.keys(actions) as K[];
  const rounds = Array.from({ length: runs }, () =>
    names.map((name) => {
      before?.(name);
      return elapsed(actions[name]);
    }),
  );
  return Object.fromEntries(
    names.map((name, index) => [name, median(rounds.map((round) => round[index] as number))]),
  ) as Record<K, number>;
}

export function peakMegabytes(...args: string[]): number {
  const report = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
  return Math.round(
    Number(
      node("--import", report, ...args)
        .trim()
        .split("\n")
        .at(-1),
    ) / 1024,
  );
}

export function row(name: string, milliseconds: number, remark = ""): void {
  console.log(`${name.padEnd(44)}${`${Math.round(milliseconds)} ms`.padStart(9)}  ${remark}`);
}

export interface Setting {
  /** The workspace that is measured. */
  root: string;
  scratch: string;
  /** A program that takes a workspace and an output file, to use instead of baseline.mjs. */
  baseline?: string;
}

export const ctx = (root: string, ...args: string[]): string => node(CLI, "-C", root, ...args);
export const forget = (root: string): void => rmSync(join(root, "state/.cache"), { recursive: true, force: true });
export const times = (ratio: number, what: string): string => `${ratio.toFixed(2)} × ${what}`;

export function runBaseline({ root, scratch, baseline }: Setting): void {
  const output = join(scratch, "baseline.txt");
  if (baseline) node(baseline, root, output);
  else node(resolve("scripts/bench/baseline.mjs"), join(root, "projects"), output);
}

export function debugOutput(root: string, ...args: string[]): string {
  const env = { ...process.env, CTX_DEBUG: "1" };
  return spawnSync(process.execPath, [CLI, "-C", root, ...args], { encoding: "utf8", maxBuffer: 1 << 30, env }).stderr;
}

/** A file that was saved within the last moments is not cached. */
export function waitUntilSettled(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
}
