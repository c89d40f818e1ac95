import { resolve } from "node:path";
import { Command } from "commander";
import { version } from "../support/build-info.js";
import { CtxError, causeOf } from "../support/errors.js";
import { shellFolder } from "../workspace/root.js";
import { openWorkspace } from "../workspace/workspace.js";
import { COMMANDS } from "./command-list.js";
import type { CommandSpec } from "./command-spec.js";

export async function runProgram(args: string[]): Promise<void> {
  const program = createProgram();
  // Bare `ctx` may have -C, or a flag of `status`.
  const isBare = args.every(
    (arg, index) =>
      /^(?:-C|--json|--(?:no-)?branches|--archived|--projects?(?:=.*)?)$/.test(arg) ||
      /^(?:-C|--projects?)$/.test(args[index - 1] ?? ""),
  );
  if (isBare) await runBareProgram(program, args);
  else await program.parseAsync(args, { from: "user" });
}

/** Where there is nothing to show, `ctx` alone prints the help. */
async function runBareProgram(program: Command, args: string[]): Promise<void> {
  const status = program.commands.find((command) => command.name() === "status") as Command;
  status.action(async () => (await import("./commands/questions.js")).runBare(status.opts()));
  try {
    await program.parseAsync(["status", ...args], { from: "user" });
  } catch (error) {
    const isNothingHere = args.length === 0 && error instanceof CtxError && error.code === "no-projects";
    if (!isNothingHere || (await openWorkspace({ lenient: true })).exists) throw error;
    program.outputHelp();
  }
}

function createProgram(): Command {
  const program = new Command("ctx")
    .description("One true backlog from the task lists of all your repositories.")
    .version(version, "--version", "print the version")
    .helpOption("-h, --help", "print help")
    .option("-C <dir>", "run as if started in this folder")
    .on("option:C", changeFolder)
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("Add --help to see what the command takes.")
    .addHelpText(
      "after",
      examples(["cd ~/code/shop && ctx next", "ctx init && ctx add ~/code/shop ~/code/blog && ctx scan"]),
    )
    .exitOverride();
  for (const spec of COMMANDS) addCommand(program, spec);
  return program;
}

function addCommand(parent: Command, spec: CommandSpec): void {
  const command = parent
    .command(spec.usage, { hidden: spec.hidden })
    .description(spec.summary)
    .addHelpText("after", examples(spec.examples));
  for (const option of spec.options ?? []) command.addOption(option);
  for (const subcommand of spec.subcommands ?? []) addCommand(command, subcommand);

  const { load } = spec;
  if (!load) return;
  command.action(async () => {
    const [flags, args] = [command.opts(), command.processedArgs];
    // `ctx next shop` is `ctx next --project shop`.
    if (spec.usage.endsWith("[project]") && args[0] !== undefined) flags.project = [args[0], ...(flags.project ?? [])];
    await (await load())(flags as never, ...(args as never[]));
  });
}

function examples(lines: string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

function changeFolder(folder: string): void {
  const asTyped = resolve(shellFolder(), folder);
  try {
    process.chdir(folder);
  } catch (error) {
    throw new CtxError("bad-argument", `Cannot change to ${folder}: ${causeOf(error)}.`);
  }
  process.env.PWD = asTyped;
}
