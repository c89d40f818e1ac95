import { CommanderError } from "commander";
import { CtxError, causeOf, errnoOf } from "../support/errors.js";
import { printable } from "../support/text.js";
import { clearProgress, printJson, warn } from "./output.js";
import { runProgram } from "./program.js";

/** Runs one command line, and turns every way it can end into a message and an exit code. */
export async function run(args: string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", endOnClosedOutput);
  process.once("SIGINT", () => stop(130)).once("SIGTERM", () => stop(143));
  try {
    await runProgram(args);
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    const failure = describe(error);
    clearProgress();
    if (!(error instanceof CommanderError)) warn(...failure.message.split("\n").map(printable));
    if (args.includes("--json")) printJson({ error: failure });
    process.exitCode = failure.code === "no-projects" ? 1 : 2;
  }
}

function describe(error: unknown): { code: string; message: string } {
  if (error instanceof CtxError) return { code: error.code, message: error.message };
  if (error instanceof CommanderError) return { code: "bad-argument", message: error.message.replace(/^error: /, "") };
  const { syscall, message, stack } = error as NodeJS.ErrnoException;
  return { code: "failed", message: syscall ? message : `ctx hit a fault of its own:\n${stack ?? error}` };
}

/** `ctx list | head` closes the pipe early, which is no fault. */
function endOnClosedOutput(error: Error): void {
  if (errnoOf(error) === "EPIPE") process.exit();
  if (process.stderr.writable) warn(`Cannot write the output: ${causeOf(error)}.`);
  process.exit(2);
}

/** Files are replaced synchronously, so this never runs in the middle of one. */
function stop(exitCode: number): void {
  clearProgress();
  warn("Interrupted. No file was left half written.");
  process.exit(exitCode);
}
