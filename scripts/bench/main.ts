// Usage: npm run bench -- [PART...] [--size PROJECTS] [--workspace DIR] [--baseline SCRIPT]
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { analyze } from "./analyze.js";
import { brief } from "./brief.js";
import { dashboard } from "./dashboard.js";
import { formats } from "./formats.js";
import { history, longHistory } from "./history.js";
import { hooks } from "./hooks.js";
import { libraries } from "./libraries.js";
import { live } from "./live.js";
import type { Setting } from "./measure.js";
import { oneCommit } from "./one-commit.js";
import { commands, scan, start } from "./scan.js";
import { git, makeWorkspace, taskFile, writeFile } from "./workspace.js";

const PARTS: Record<string, (setting: Setting) => void | Promise<void>> = {
  start,
  scan,
  commands,
  analyze,
  history,
  "one-commit": oneCommit,
  "long-history": longHistory,
  hooks,
  dashboard,
  live,
  brief,
  formats,
  libraries,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { size: { type: "string", default: "54" }, workspace: { type: "string" }, baseline: { type: "string" } },
});
const names = positionals.length ? positionals : Object.keys(PARTS);
const unknown = names.find((name) => !PARTS[name]);
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);

const scratch = mkdtempSync(join(tmpdir(), "ctx-bench-"));
const root = values.workspace ? resolve(values.workspace) : join(scratch, "workspace");
try {
  if (!values.workspace) {
    makeWorkspace(root, Number(values.size));
    if (names.includes("history")) giveHistory(join(root, "projects/team0/app0"));
  }
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
  for (const name of names) await PARTS[name]?.({ root, scratch, baseline: values.baseline });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function giveHistory(dir: string): void {
  git(dir, "init");
  git(dir, "add", ".");
  for (let commit = 0; commit < 160; commit++) {
    writeFile(join(dir, `specs/00${commit % 4}-feature/tasks.md`), taskFile(commit % 4, (commit >> 2) + 1));
    git(dir, "commit", "-am", "Tick a task");
  }
}
