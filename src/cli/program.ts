import { resolve } from "node:path";
import { Command } from "commander";
import { version } from "../support/build-info.js";
import { causeOf } from "../support/causes.js";
import { CtxError } from "../support/errors.js";
import { findRoot, shellFolder } from "../workspace/root.js";
import { COMMANDS, type CommandSpec } from "./command-list.js";

export async function runProgram(args: string[]): Promise<void> {
  const program = createProgram();
  // Bare `ctx`, perhaps with -C or a flag of `status`, shows the status in a workspace and the help elsewhere.
  const isBare = args.every(
    (arg, index) =>
      /^(?:-C|--json|--(?:no-)?branches|--archived|--projects?(?:=.*)?)$/.test(arg) ||
      /^(?:-C|--projects?)$/.test(args[index - 1] ?? ""),
  );
  if (args.length === 0 && !findRoot(shellFolder())) program.outputHelp();
  else await program.parseAsync(isBare ? ["status", ...args] : args, { from: "user" });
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
    .addHelpText("after", examples(["ctx init && ctx add ~/code/shop && ctx scan"]))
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
  if (load)
    command.action(async () => (await load()).run(command.opts() as never, ...(command.processedArgs as never[])));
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
