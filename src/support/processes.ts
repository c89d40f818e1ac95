import { readFileSync } from "node:fs";
import { attempt, errnoOf } from "./errors.js";

/**
 * A value that tells this run of a process from a later one with the same number, or undefined when it has ended.
 * Linux gives its start time. Elsewhere it is "0", which only says that some process has the number.
 */
export function birthOf(pid: number): string | undefined {
  const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  if (stat) {
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    // In a container with no init, a killed process stays a zombie and still answers to signals.
    return fields[0] === "Z" ? undefined : fields[19];
  }
  try {
    process.kill(pid, 0);
    return "0";
  } catch (error) {
    return errnoOf(error) === "EPERM" ? "0" : undefined;
  }
}
