import { groupBy, unique, uniqueBy } from "../support/collections.js";
import { folderOf, nameOf } from "../support/paths.js";
import type { Part } from "./components.js";
import { declaredCommands, shellWord, standardCommands } from "./ecosystems/values.js";
import { Folder } from "./folder.js";
import type { Inventory } from "./inventory.js";
import type { Command } from "./report.js";
import { COMPOSE_FILE } from "./stack.js";

type Source = Pick<Part, "folder" | "commands">;

const TASK_RUNNERS = [
  { runner: "make", file: /^(?:[^/]+\/)?(?:GNUm|[mM])akefile$/, target: /^([\w-]+) ?:(?!=)/gm },
  { runner: "just", file: /^[jJ]ustfile$/, target: /^@?([\w-]+)(?: [^:\n]{0,200})?:(?!=)/gm },
  { runner: "rake", file: /^Rakefile$/, target: /^(?:task|[\w:]+Task\.new)[ (]+[:"']?(\w+)/gm },
  { runner: "task", file: /^Taskfile\.ya?ml$/, target: /^ {2}([\w-]+):/gm },
];
const PRINTS = /^@?(?:echo|printf)\b[^&|;>]*$/;

/** How to build, run, test and lint: what the repository declares, then what its toolchain does anyway. */
export async function commandsOf(inventory: Inventory, parts: Part[]): Promise<Command[]> {
  const sources: Source[] = [];
  for (const { runner, file, target } of TASK_RUNNERS) {
    for (const path of inventory.ownMatching(file)) {
      const text = await inventory.peek(path, 65_536);
      const names = [...text.matchAll(target)]
        .filter((match) => doesItsJob(match, text))
        .map((match) => match[1] as string);
      sources.push({
        folder: new Folder(inventory, folderOf(path)),
        commands: declaredCommands(runner, unique(names)),
      });
    }
  }
  const all = [
    ...sources,
    launchScripts(inventory),
    ...parts,
    ...composeCommands(inventory),
    otherTests(inventory),
  ].flatMap(({ folder, commands = [] }) =>
    commands.map(({ kind, command, declared, dir = "" }) => ({
      kind,
      command,
      dir: folder.fromRoot(dir) || ".",
      declared,
    })),
  );
  return uniqueBy(all, ({ dir, command }) => `${dir} ${command}`);
}

/** `make dev` often only sets up for development, or prints what to type. */
function doesItsJob({ 1: name, index }: RegExpExecArray, text: string): boolean {
  const recipe = text.slice(index, index + 2000).split(/\n(?=\S)/)[0] ?? "";
  const [head = "", ...steps] = recipe.trim().split(/\s*\n\s*/);
  const onlyPrints = /^[^:]*:\s*(?:#.*)?$/.test(head) && steps.length > 0 && steps.every((step) => PRINTS.test(step));
  const onlyInstalls =
    name === "dev" &&
    /\b(?:install|sync)\b/.test(recipe) &&
    !/\b(?:run(?! pre-commit)|serve|start|up|watch)\b/.test(recipe);
  return !onlyPrints && !onlyInstalls;
}

function launchScripts(inventory: Inventory): Source {
  const scripts = ["run.sh", "start.sh", "dev.sh"].filter((name) => inventory.has(name));
  return {
    folder: new Folder(inventory, ""),
    commands: scripts.map((name) => ({ kind: "run", command: `bash ${name}`, declared: true })),
  };
}

/** A file such as compose.prod.yaml often only adds to the main one, so it is named only where it stands alone. */
function composeCommands(inventory: Inventory): Source[] {
  const files = inventory
    .ownMatching(COMPOSE_FILE)
    .filter((path) => path.split("/").length <= 3 && !/test|^specs\/|override|example/i.test(path));
  return [...groupBy(files, folderOf)].map(([dir, paths]) => {
    const names = paths.map(nameOf);
    const alone = names.length === 1 && `docker compose -f ${shellWord(names[0] as string)} up`;
    const run = names.some((name) => /compose\.ya?ml$/.test(name)) ? "docker compose up" : alone;
    return { folder: new Folder(inventory, dir), commands: standardCommands({ run }) };
  });
}

/** For test frameworks that have no manifest. */
function otherTests(inventory: Inventory): Source {
  const folders = unique(
    inventory.ownMatching(/\.bats$/).map((path) => (path.includes("/") ? (path.split("/")[0] as string) : ".")),
  );
  const bats = folders.slice(0, 2).map((folder) => `bats -r ${shellWord(folder)}`);
  const pester = inventory.ownMatching(/\.Tests\.ps1$/).length ? ["pwsh -Command Invoke-Pester"] : [];
  return { folder: new Folder(inventory, ""), commands: standardCommands({ test: [...bats, ...pester] }) };
}
