import { unique, uniqueBy } from "../support/collections.js";
import { folderOf } from "../support/paths.js";
import { declaredCommands } from "./ecosystems/values.js";
import type { Inventory } from "./inventory.js";
import { isOwn } from "./own-files.js";
import type { FoundPackage } from "./packages.js";
import type { Command } from "./report.js";

const TASK_RUNNERS = [
  { runner: "make", file: /^(?:[^/]+\/)?(?:GNUm|[mM])akefile$/, target: /^([\w-]+) ?:(?!=)/gm },
  { runner: "just", file: /^[jJ]ustfile$/, target: /^@?([\w-]+)(?: [^:\n]{0,200})?:(?!=)/gm },
  { runner: "rake", file: /^Rakefile$/, target: /^(?:task|[\w:]+Task\.new)[ (]+[:"']?(\w+)/gm },
  { runner: "task", file: /^Taskfile\.ya?ml$/, target: /^ {2}([\w-]+):/gm },
];

/** How to build, run, test and lint: what the repository declares, then what its toolchain does anyway. */
export async function commandsOf(inventory: Inventory, packages: FoundPackage[]): Promise<Command[]> {
  const sources: { dir: string; commands?: Omit<Command, "dir">[] }[] = [];
  for (const { runner, file, target } of TASK_RUNNERS) {
    for (const path of inventory.matching(file).filter(isOwn)) {
      const names = [...(await inventory.peek(path, 65_536)).matchAll(target)].map((match) => match[1] as string);
      sources.push({ dir: folderOf(path), commands: declaredCommands(runner, unique(names)) });
    }
  }
  const all = [...sources, ...packages].flatMap(({ dir, commands = [] }) =>
    commands.map(({ kind, command, declared }) => ({ kind, command, dir: dir || ".", declared })),
  );
  return uniqueBy(all, ({ dir, command }) => `${dir} ${command}`);
}
