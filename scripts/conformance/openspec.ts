import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Tool, Trial } from "./tool.js";

const CHANGES = "openspec/changes";
const STEPS = 8;

export const openspec: Tool = {
  package: "@fission-ai/openspec",
  environment: { OPENSPEC_TELEMETRY: "0", OPENSPEC_NO_UPDATE_CHECK: "1", OPENSPEC_NO_COMPLETIONS: "1" },
  scenarios: {
    "create, nest, finish, reopen, rename and archive": changeAtRandom,
    "a schema that tracks another file": (trial) => useSchema(trial, "checklist.md", ["checklist.md"]),
    "a schema that tracks a glob": (trial) => useSchema(trial, "parts/**/*.md", ["parts/api.md", "parts/ui/page.md"]),
    "a pointer to a store": pointToStore,
  },
};

async function changeAtRandom(trial: Trial): Promise<void> {
  trial.run("openspec", ["init", "--tools", "none"]);
  const live = ["add-cart", "add-search", "fix-login"];
  for (const name of live) createChange(trial, name, ["tasks.md"]);
  await compare(trial);
  for (let step = 0; step < STEPS; step++) {
    const path = join(trial.dir, CHANGES, trial.pick(live), "tasks.md");
    const lines = readFileSync(path, "utf8").split("\n");
    const at = trial.pick([...lines.keys()].filter((index) => lines[index]?.includes("[")));
    writeFileSync(
      path,
      lines.with(at, lines[at]?.replace(/\[.\]/, (box) => (box === "[x]" ? "[ ]" : "[x]")) ?? "").join("\n"),
    );
  }
  renameSync(join(trial.dir, CHANGES, trial.pick(live.slice(1))), join(trial.dir, CHANGES, "renamed"));
  trial.run("openspec", ["archive", "add-cart", "--yes", "--skip-specs", "--no-validate"]);
  trial.run("openspec", ["new", "change", "not-planned"]);
  await compare(trial);
}

async function useSchema(trial: Trial, tracks: string, files: string[]): Promise<void> {
  trial.run("openspec", ["init", "--tools", "none"]);
  trial.run("openspec", ["schema", "fork", "spec-driven", "own"]);
  const path = join(trial.dir, "openspec/schemas/own/schema.yaml");
  writeFileSync(path, readFileSync(path, "utf8").replace(/(generates|tracks): tasks\.md/g, `$1: "${tracks}"`));
  createChange(trial, "add-cart", files, ["--schema", "own"]);
  await compare(trial);
}

async function pointToStore(trial: Trial): Promise<void> {
  write(trial, "openspec/config.yaml", "store: team\n");
  const asksForStore = trial.run("openspec", ["list", "--json"], { mayFail: true }).includes("team");
  const named = ((await trial.scan()).unread ?? []).filter(({ reason }) => reason.includes("team"));
  trial.compare(
    "stores",
    asksForStore ? ["team"] : [],
    named.map(() => "team"),
  );
}

/** The tool leaves it to an agent to write the tasks. */
function createChange(trial: Trial, name: string, files: string[], options: string[] = []): void {
  trial.run("openspec", ["new", "change", name, ...options]);
  write(trial, `${CHANGES}/${name}/proposal.md`, "## Why\n\nPeople ask for it.\n");
  for (const [index, file] of files.entries()) {
    const group = index + 1;
    const box = (): string => `${trial.pick(["-", "*", "+"])} [${trial.pick([" ", " ", "x", "X", "~", "-", "?", ""])}]`;
    const tasks = [1, 2, 3, 4].map((number) => {
      const id = `${group}.${number}`;
      // Intended: a ticked task closes its subtasks, so only open ones get any here.
      return trial.random(3)
        ? `${box()} ${id} Build part ${id}`
        : `- [ ] ${id} Build part ${id}\n  ${box()} ${id}.1 Build part ${id}.1`;
    });
    write(trial, `${CHANGES}/${name}/${file}`, `## ${group}. Work\n\n${tasks.join("\n")}\n`);
  }
}

async function compare(trial: Trial): Promise<void> {
  const ask = <Answer>(...args: string[]): Answer => JSON.parse(trial.run("openspec", [...args, "--json"]));
  const names = ask<{ changes: { name: string }[] }>("list").changes.map(({ name }) => name);
  const { items, features, unread = [] } = await trial.scan();
  trial.compare(
    "changes",
    names,
    features.filter(({ stage }) => stage !== "archived").map(({ name }) => name),
  );
  trial.compare(
    "unread",
    [],
    unread.map(({ file }) => file),
  );
  for (const name of names) {
    const { tasks } = ask<{ tasks: { description: string; done: boolean }[] }>(
      "instructions",
      "apply",
      "--change",
      name,
    );
    const own = items.filter(({ feature }) => feature === name);
    trial.compare(
      `tasks of ${name}`,
      tasks.map(({ description, done }) => `${description} ${done ? "done" : "open"}`),
      own.map(({ id, title, status }) => `${id} ${title} ${status}`),
    );
    // Intended: the tool works from the first open box. We offer its subtasks in its place, and what is under way too.
    const first = tasks.find(({ done }) => !done)?.description.split(" ")[0];
    const offered = own.some(({ id, ready }) => ready && `${id}.`.startsWith(`${first}.`));
    trial.compare(`next in ${name}`, first ? [first] : [], offered && first ? [first] : []);
  }
}

function write({ dir }: Trial, path: string, text: string): void {
  mkdirSync(dirname(join(dir, path)), { recursive: true });
  writeFileSync(join(dir, path), text);
}
