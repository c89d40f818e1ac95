import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Tool, Trial } from "./tool.js";

const STEPS = 8;
const STORY_STATUSES = ["backlog", "ready-for-dev", "in-progress", "review", "done", "done", "done"];
const SPEC_STATUSES = ["draft", "ready-for-dev", "in-progress", "in-review", "done"];

interface Folders {
  output_folder: string;
  planning_artifacts: string;
  implementation_artifacts: string;
}

interface SprintStatus {
  stories: Record<string, number>;
  open_action_items: unknown[];
  recommendation: { skill: string; story_key: string | null } | null;
}

export const bmad: Tool = {
  package: "bmad-method",
  // It has no telemetry. Its update check has no switch, so `install` goes around the file that makes it.
  environment: { npm_config_offline: "true", PYTHONDONTWRITEBYTECODE: "1" },
  scenarios: {
    "a sprint in the usual folders": (trial) => runSprint(trial, install(trial, {})),
    "a sprint in a folder of its own": (trial) =>
      runSprint(trial, install(trial, { set: ["bmm.implementation_artifacts=work/sprint"] })),
    "specs in the usual folders": (trial) => buildSpecs(trial, install(trial, {})),
    "specs in another output folder": (trial) => buildSpecs(trial, install(trial, { outputFolder: "docs" })),
  },
};

/** Returns the folders as the tool's own resolver gives them. */
function install(trial: Trial, options: object): Folders {
  const command = join(trial.packageDir, "tools/installer/commands/install.js");
  const all = { directory: trial.dir, modules: "bmm", tools: "claude-code", yes: true, userName: "Sam", ...options };
  trial.run("node", [
    "-e",
    "require(process.argv[1]).action(JSON.parse(process.argv[2]))",
    command,
    JSON.stringify(all),
  ]);
  const { core, modules } = JSON.parse(
    trial.run("python3", ["_bmad/scripts/resolve_config.py", "--project-root", "."]),
  );
  const folder = (key: keyof Folders): string => ({ ...core, ...modules.bmm })[key].replace("{project-root}/", "");
  return {
    output_folder: folder("output_folder"),
    planning_artifacts: folder("planning_artifacts"),
    implementation_artifacts: folder("implementation_artifacts"),
  };
}

async function runSprint(trial: Trial, folders: Folders): Promise<void> {
  const epicsFile = `${folders.planning_artifacts}/epics.md`;
  const statusFile = `${folders.implementation_artifacts}/sprint-status.yaml`;
  const titles = new Map(["1.1", "1.2", "1.10", "2.1", "2.2a"].map((id) => [id, "Build the café"]));
  const keyOf = (id: string): string => `${id.replace(".", "-")}-${titles.get(id)?.toLowerCase().replaceAll(" ", "-")}`;
  const writeEpics = (): void =>
    write(
      trial,
      epicsFile,
      [...titles].map(([id, title]) => `## Epic ${id[0]}: Shop\n### Story ${id}: ${title}\n`).join(""),
    );
  const generate = (...args: string[]): { new_entries: string[] } =>
    sprintPlan(trial, [
      ...["generate", "--epic-file", epicsFile, "--status-file", statusFile, "--project", "app"],
      ...["--stories-dir", folders.implementation_artifacts, "--date", "01-05-2026 10:00", ...args],
    ]);
  for (let step = 0; step < STEPS; step++) {
    if (step % 3 === 2) titles.set(trial.pick([...titles.keys(), "3.1"]), `Build it anew ${step}`);
    writeEpics();
    const changed = [...titles.keys()].filter(() => step > 0 && trial.random(2));
    generate(...changed.flatMap((id) => ["--set", `${keyOf(id)}=${trial.pick(STORY_STATUSES)}`]));
    await compareSprint(trial, statusFile);
  }

  titles.set("4.1", "Come late");
  writeEpics();
  const hasDrifted = generate("--dry-run").new_entries.length > 0;
  const actions = "action_items:\n  - epic: 1\n    action: Review sooner\n    status: open\n";
  write(trial, statusFile, readFileSync(join(trial.dir, statusFile), "utf8") + actions);
  // Intended: action items, and stories that only the epics file has, are named as unread.
  const hasActions = sprintPlan<SprintStatus>(trial, ["status", "--status-file", statusFile]).open_action_items.length;
  trial.compare("unread", [hasDrifted ? epicsFile : [], hasActions ? statusFile : []].flat(), await unreadFiles(trial));
}

async function compareSprint(trial: Trial, statusFile: string): Promise<void> {
  const { stories, recommendation } = sprintPlan<SprintStatus>(trial, ["status", "--status-file", statusFile]);
  const { items } = await trial.scan();
  const standing = (status: string): string =>
    status === "done" ? status : /in-progress|review/.test(status) ? "in_progress" : "open";
  trial.compare(
    "stories",
    Object.entries(stories).flatMap(([status, total]) => Array(total).fill(standing(status))),
    items.map(({ state, status }) => state ?? status),
  );
  const next = recommendation?.story_key?.split("-").slice(0, 2).join(".");
  const ready = items.filter((item) => item.ready).map(({ id }) => id as string);
  // Intended: the tool names one story. We offer all that are in hand.
  const inHand = (stories["in-progress"] ?? 0) + (stories.review ?? 0) + (stories["ready-for-dev"] ?? 0);
  trial.compare("next", next ? [next] : [], inHand ? ready.filter((id) => id === next) : ready);
  if (inHand) trial.compare("stories in hand", [String(inHand)], [String(ready.length)]);
  trial.compare("unread", [], await unreadFiles(trial));
}

/** Agents write these files, so they are made from the templates. */
async function buildSpecs(trial: Trial, folders: Folders): Promise<void> {
  const template = (path: string): string => readFileSync(join(trial.dir, ".claude/skills", path), "utf8");
  const specOf = (title: string, status: string): string =>
    template("bmad-build/spec-template.md").replace("{title}", title).replace("status: 'draft'", `status: '${status}'`);
  const folder = `${folders.output_folder}/specs/spec-limits`;
  write(trial, `${folder}/SPEC.md`, template("bmad-spec/assets/spec-template.md"));
  write(
    trial,
    `${folder}/stories.yaml`,
    /```yaml\n([^`]+)```/.exec(template("bmad-spec/assets/stories-schema.md"))?.[1] ?? "",
  );
  for (let step = 0; step < STEPS; step++) {
    const [first, single] = [trial.pick([...SPEC_STATUSES, "done"]), trial.pick(SPEC_STATUSES)];
    write(trial, `${folder}/stories/1-limit.md`, specOf("Limit", first));
    write(trial, `${folders.implementation_artifacts}/spec-fix-login.md`, specOf("Fix login", single));
    const { items, features } = await trial.scan();
    const ids = (wanted: (item: (typeof items)[number]) => unknown): string[] =>
      items.filter(wanted).map(({ id }) => `${id}`);
    const singles = single === "done" ? [] : ["spec-fix-login"];
    trial.compare(
      "open",
      [...singles, ...(first === "done" ? [] : ["1"]), "2"],
      ids(({ status }) => status === "open"),
    );
    // The first story of the example has a checkpoint between its spec and its code.
    const next = first === "done" ? ["2"] : first === "ready-for-dev" ? [] : ["1"];
    trial.compare(
      "ready",
      [...singles, ...next],
      ids(({ ready }) => ready),
    );
    trial.compare(
      "features",
      ["spec-limits"],
      features.map(({ name }) => name),
    );
  }
  trial.compare("unread", [], await unreadFiles(trial));
  const advised = ["bmad-build", "bmad-code-review"];
  trial.compare(
    "skills",
    readdirSync(join(trial.dir, ".claude/skills")).filter((name) => advised.includes(name)),
    advised,
  );
}

/** Runs the tool's script for sprints, which needs one Python library. */
function sprintPlan<Answer>(trial: Trial, args: string[]): Answer {
  const libraries = join(trial.packageDir, "../../python");
  if (!existsSync(libraries))
    execFileSync("python3", [
      "-m",
      "pip",
      "install",
      "--quiet",
      "--disable-pip-version-check",
      "--target",
      libraries,
      "ruamel.yaml",
    ]);
  const script = ".claude/skills/bmad-sprint-planning/scripts/sprint_plan.py";
  return JSON.parse(trial.run("env", [`PYTHONPATH=${libraries}`, "python3", script, ...args]));
}

async function unreadFiles(trial: Trial): Promise<string[]> {
  return ((await trial.scan()).unread ?? []).map(({ file }) => file);
}

function write({ dir }: Trial, path: string, text: string): void {
  mkdirSync(dirname(join(dir, path)), { recursive: true });
  writeFileSync(join(dir, path), text);
}
