import { setFlagsFromString } from "node:v8";

/**
 * In a run of about a second, Node 20's optimizing compiler costs more than it saves, by a sixth of a first scan.
 * This makes it wait for code that is truly hot. Later versions no longer have the flag.
 */
export function tuneForShortRun(): void {
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=2000000");
}
