import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Tool, Trial } from "./tool.js";

interface ToolPhase {
  number: string;
  name: string;
  disk_status: string;
}

interface PlanIndex {
  plans: { id: string; wave: number; depends_on: string[]; has_summary: boolean; halted: boolean }[];
  runnable?: string[];
}

const TITLES = ["Base", "Search", "Export", "Sharing", "Themes"];
const MOST_PLANS = 4;

const plain = (id: string): string => id.toUpperCase().replace(/(?<!\d)0+(?=\d)/g, "");
const twoDigits = (number: number): string => String(number).padStart(2, "0");

/** A project in the tool's hands. Its agents write the plans and summaries, so here those are written by hand. */
class Project {
  private readonly trial: Trial;
  private readonly workstream?: string;
  private readonly root: string;

  constructor(trial: Trial, config: object = {}, workstream?: string) {
    this.trial = trial;
    this.workstream = workstream;
    this.root = join(trial.dir, ".planning", ...(workstream ? ["workstreams", workstream] : []));
    this.write(join(trial.dir, ".planning", "config.json"), JSON.stringify(config));
    if (workstream) trial.run("gsd-tools", ["workstream", "create", workstream]);
    this.startMilestone("v1.0");
  }

  tool<T>(...args: string[]): T {
    return JSON.parse(this.trial.run("gsd-tools", [...args, ...(this.workstream ? ["--ws", this.workstream] : [])]));
  }

  write(path: string, text: string): void {
    const absolute = resolve(this.root, path);
    mkdirSync(dirname(absolute), { recursive: true });
    writeFileSync(absolute, text);
  }

  startMilestone(version: string, shipped = ""): void {
    this.write("ROADMAP.md", `# Roadmap\n\n${shipped}## ${version} Shop\n`);
    this.write("STATE.md", `---\nmilestone: ${version}\n---\n# Project State\n`);
  }

  addPhases(count: number): void {
    for (const title of TITLES.slice(0, count)) this.tool("phase", "add", title);
  }

  phases(): ToolPhase[] {
    return this.tool<{ phases: ToolPhase[] }>("roadmap", "analyze").phases;
  }

  folder(phase: string): string {
    return join(this.trial.dir, this.tool<{ directory: string }>("find-phase", phase).directory);
  }

  /** Each plan may depend on an earlier one, and is in the wave after it. */
  plan(phase: string, nested = false): string[] {
    const dir = this.folder(phase);
    const prefix = phase.replace(/^\d(?!\d)/, "0$&");
    const waves: number[] = [];
    return Array.from({ length: 2 + this.trial.random(MOST_PLANS - 1) }, (_, position) => {
      const after = nested ? -1 : this.trial.random(position + 1) - 1;
      waves.push((waves[after] ?? 0) + 1);
      const named = after < 0 ? "" : `"${this.trial.pick([`${prefix}-`, ""])}${twoDigits(after + 1)}"`;
      const own = twoDigits(position + 1);
      const path = join(dir, nested ? `plans/PLAN-${own}.md` : `${prefix}-${own}-PLAN.md`);
      this.write(
        path,
        `---\nwave: ${waves.at(-1)}\ndepends_on: [${named}]\n---\n<objective>\nPart ${own}\n</objective>\n`,
      );
      return path;
    });
  }

  summarise(plan: string, status = "complete"): void {
    this.write(join(dirname(plan), basename(plan).replace("PLAN", "SUMMARY")), `---\nstatus: ${status}\n---\n`);
  }

  verify(phase: string, status: string): void {
    const name = `${phase.replace(/^\d(?!\d)/, "0$&")}-VERIFICATION.md`;
    this.write(join(this.folder(phase), name), `---\nstatus: ${status}\n---\n`);
  }

  finish(phase: string, plans = this.plan(phase)): void {
    for (const plan of plans) this.summarise(plan);
    this.verify(phase, "passed");
    this.tool("phase", "complete", phase);
  }

  async compare(when: string): Promise<void> {
    const { items, unread = [] } = await this.trial.scan();
    const prefix = this.workstream ? `${this.workstream}/` : "";
    const live = items.filter(({ archived, uid }) => !archived && uid.includes(`#${prefix}phase-`));
    const ours = live.filter(({ parent }) => !parent);
    const theirs = this.phases();
    this.trial.compare(
      `phases ${when}`,
      theirs.map(
        ({ number, name, disk_status }) => `${plain(number)} ${name} ${disk_status === "complete" ? "done" : "open"}`,
      ),
      ours.map(({ id, title, status }) => `${id} ${title} ${status}`),
    );
    this.trial.compare(
      `unread ${when}`,
      [],
      unread.map(({ file }) => file),
    );
    const current = theirs.find(({ disk_status }) => disk_status !== "complete");
    if (!current) return;
    const { plans, runnable = [] } = this.tool<PlanIndex>("phase-plan-index", current.number);
    const phase = ours.find(({ id }) => id === plain(current.number));
    const lastNumber = (id: string | null): string => /\d+(?=\D*$)/.exec(id ?? "")?.[0] ?? "";
    // Intended: a halted plan is open, where the tool counts its summary and holds only what follows it.
    const open = plans.filter(({ has_summary, halted }) => !has_summary || halted);
    this.trial.compare(
      `open plans ${when}`,
      open.map(({ id }) => lastNumber(id)),
      live.filter(({ parent, status }) => parent === phase?.uid && status === "open").map(({ id }) => lastNumber(id)),
    );
    // The tool runs one wave at a time. Intended: a halted plan keeps its wave open.
    const wave = Math.min(...open.map((plan) => plan.wave));
    const next = open.filter((plan) => plan.wave === wave && runnable.includes(plan.id));
    this.trial.compare(
      `ready ${when}`,
      plans.length ? next.map(({ id }) => lastNumber(id)) : [plain(current.number)],
      live.filter(({ ready }) => ready).map(({ id, parent }) => (parent ? lastNumber(id) : (id ?? ""))),
    );
  }
}

async function workThrough(project: Project, nested = false): Promise<void> {
  const [first, second] = project.phases().map(({ number }) => number) as [string, string];
  const plans = project.plan(first, nested);
  project.summarise(plans[0] as string);
  await project.compare("under way");
  project.finish(first, plans);
  project.plan(second, nested);
  await project.compare("after the first phase");
}

const withSettings =
  (config: object, workstream?: string) =>
  (trial: Trial): Promise<void> => {
    const project = new Project(trial, config, workstream);
    project.addPhases(2);
    return workThrough(project);
  };

export const gsd: Tool = {
  package: "@opengsd/gsd-core",
  // It has no telemetry. Only the hooks that its installer sets up look for updates, and that is never run.
  environment: {},
  scenarios: {
    async "add, insert, remove and finish phases"(trial) {
      const project = new Project(trial);
      project.addPhases(3 + trial.random(3));
      await project.compare("when added");
      project.tool("phase", "insert", "1", "Hotfix");
      project.plan("3");
      project.tool("phase", "remove", "2");
      await workThrough(project);
    },

    async "halt, supersede, fail verification and reopen"(trial) {
      const project = new Project(trial);
      project.addPhases(2);
      const plans = project.plan("1");
      project.summarise(plans[0] as string, "halted");
      await project.compare("when halted");
      for (const plan of plans) project.summarise(plan);
      for (const verdict of ["human_needed", "inconclusive", "gaps_found"]) {
        project.verify("1", verdict);
        await project.compare(verdict);
      }
      project.finish("1", plans);
      project.verify("1", "gaps_found");
      project.write(join(project.folder("1"), "01-08-PLAN.md"), "---\nwave: 1\nstatus: superseded\n---\n");
      project.write(join(project.folder("1"), "01-09-PLAN.md"), "---\nwave: 1\ngap_closure: true\n---\n");
      await project.compare("when reopened");
    },

    async "ship a milestone, and count from 1 again"(trial) {
      const project = new Project(trial);
      project.addPhases(1);
      project.finish("1");
      project.tool("milestone", "complete", "v1.0", "--confirm");
      const shipped = "<details>\n<summary>v1.0 Shop - SHIPPED</summary>\n\n- [x] Phase 1: Base\n\n</details>\n\n";
      project.startMilestone("v2.0", shipped);
      for (const title of ["Coupons", "Receipts"]) project.tool("phase", "add", title);
      await workThrough(project);
    },

    "a project code": withSettings({ project_code: "SHOP" }),
    "a workstream": withSettings({}, "phone"),

    async "phases with names for numbers"(trial) {
      const project = new Project(trial, { phase_naming: "custom" });
      const added = TITLES.slice(0, 3).map((title) => project.tool<{ phase_number: string }>("phase", "add", title));
      // The tool's own analysis leaves these phases out, so they are compared with what it says it has added.
      const numbers = added.map(({ phase_number }) => phase_number);
      const { items } = await trial.scan();
      trial.compare(
        "phases",
        numbers,
        items.map(({ id }) => id ?? ""),
      );
      trial.compare(
        "ready",
        numbers.slice(0, 1),
        items.flatMap(({ id, ready }) => (ready ? (id ?? "") : [])),
      );
    },

    async "phases that are numbered with their milestone"(trial) {
      const project = new Project(trial);
      project.addPhases(2);
      project.plan("1");
      trial.run("git", ["add", "."]);
      trial.run("git", ["commit", "-m", "Plan"]);
      trial.run("gsd-tools", ["roadmap", "upgrade", "--apply", "--convention", "milestone-prefixed"]);
      await project.compare("after the upgrade");
    },

    async "plans in a folder of their own"(trial) {
      const project = new Project(trial);
      project.addPhases(2);
      await workThrough(project, true);
    },

    async "todos and quick tasks"(trial) {
      const project = new Project(trial);
      for (const title of TITLES) {
        project.write(`todos/pending/${title}.md`, `---\ntitle: ${title}\narea: ui\n---\n`);
        if (trial.random(2)) project.tool("todo", "complete", `${title}.md`);
        const { task_dir, quick_id } = project.tool<{ task_dir: string; quick_id: string }>("init", "quick", title);
        const plan = resolve(trial.dir, task_dir, `${quick_id}-PLAN.md`);
        project.write(plan, `<objective>\n${title}\n</objective>\n`);
        const status = trial.pick(["complete", "incomplete", undefined]);
        if (status) project.summarise(plan, status);
      }
      const { items } = await trial.scan();
      const open = (feature: string): string[] =>
        items.filter(({ uid, status }) => uid.includes(`#${feature}/`) && status === "open").map(({ title }) => title);
      const { todos } = project.tool<{ todos: { title: string }[] }>("list-todos");
      trial.compare(
        "todos",
        todos.map(({ title }) => title),
        open("todos"),
      );
      const audit = project.tool<{ items: { quick_tasks: { slug: string }[] } }>("audit-open", "--json");
      trial.compare(
        "quick tasks",
        audit.items.quick_tasks.map(({ slug }) => slug.replace(/.*-/, "")),
        open("quick").map((title) => title.toLowerCase()),
      );
    },
  },
};
