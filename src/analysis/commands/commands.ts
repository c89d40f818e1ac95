import { join } from "node:path";
import type { PartInputs } from "../../backlog/project-part.js";
import { uniqueBy } from "../../support/collections.js";
import { below } from "../../support/paths.js";
import { Inventory } from "../inventory.js";
import { readPackages } from "../packages.js";
import type { Component } from "../programs.js";
import { findComponents } from "../programs.js";
import type { Command } from "../report.js";
import { readStatedCommands } from "./stated-commands.js";

/**
 * What the repository states, and then the defaults of its toolchains for the folders where nothing of that kind is
 * stated, there or above.
 */
export function withDefaults(stated: Command[], components: Component[]): Command[] {
  const defaults = components.flatMap(({ folder, defaults = {} }) =>
    Object.entries(defaults).flatMap(([kind, command]): Command[] =>
      command ? [{ kind: kind as Command["kind"], command, dir: folder.path || ".", declared: false }] : [],
    ),
  );
  const isStated = ({ kind, dir }: Command): boolean =>
    stated.some((other) => other.kind === kind && (other.dir === "." || `${dir}/`.startsWith(`${other.dir}/`)));
  return uniqueBy(
    [...stated, ...defaults.filter((found) => !isStated(found))],
    ({ dir, command }) => `${dir} ${command}`,
  );
}

const MOST_TEST_COMMANDS = 3;

/** The first test commands of the report, with `dir` from the workspace root. Manifests are read only for defaults. */
export async function readTestCommands(inputs: PartInputs): Promise<{ command: string; dir: string }[]> {
  const { dir, path, rules } = inputs.project;
  await inputs.checkout();
  const inventory = await Inventory.take(dir, rules.excludes);
  const stated = (await readStatedCommands(inventory)).filter(({ kind }) => kind === "test");
  const components = stated.some(({ dir }) => dir === ".")
    ? []
    : await findComponents(inventory, await readPackages(inventory));
  const tests = withDefaults(stated, components)
    .filter(({ kind }) => kind === "test")
    .slice(0, MOST_TEST_COMMANDS);
  inputs.dependOn(
    ["", ...(inventory.hasFolder(".github/workflows") ? [".github/workflows"] : []), ...inventory.opened].map((file) =>
      join(dir, file),
    ),
  );
  return tests.map(({ command, dir }) => ({ command, dir: dir === "." ? path : below(path, dir) }));
}
