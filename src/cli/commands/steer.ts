import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { chooseProject, findProject } from "../../backlog/choose-projects.js";
import type { Portfolio } from "../../backlog/portfolio.js";
import { projectsNamed, projectsOfGroup, projectsOfReference } from "../../backlog/readiness/references.js";
import { findTarget, LEVELS } from "../../backlog/steering.js";
import { resolveRef } from "../../queries/resolve-ref.js";
import { settingsNotes } from "../../queries/settings-notes.js";
import { unique } from "../../support/collections.js";
import { CtxError } from "../../support/errors.js";
import { isWithin } from "../../support/paths.js";
import { printable } from "../../support/text.js";
import { calendarIn, isDay } from "../../support/time.js";
import type { SteeringKey } from "../../workspace/config.js";
import { editSteering } from "../../workspace/edit-steering.js";
import { whileLocked } from "../../workspace/lock.js";
import { realPathOr } from "../../workspace/repository.js";
import type { Workspace } from "../../workspace/workspace.js";
import { BACKLOG_FILE } from "../../workspace/workspace.js";
import type { CommonFlags } from "../open.js";
import { portfolioFor, workspaceFor } from "../open.js";
import { printJson, printLines, warnOfNotes } from "../output.js";

// `ctx focus` and `ctx park`.

interface Flags extends CommonFlags {
  until?: string;
  undo?: boolean;
}

const WORDS = {
  focus: { command: "focus", state: "In focus", undone: "No longer in focus", none: "Nothing is in focus." },
  parked: { command: "park", state: "Parked", undone: "No longer parked", none: "Nothing is parked." },
};

export const runFocus = (flags: Flags, names: string[]): Promise<void> => steer("focus", flags, names);
export const runPark = (flags: Flags, names: string[]): Promise<void> => steer("parked", flags, names);

async function steer(key: SteeringKey, flags: Flags, names: string[]): Promise<void> {
  const { command, state, undone, none } = WORDS[key];
  const workspace = await workspaceFor(flags);
  if (!workspace.exists)
    throw new CtxError(
      "no-projects",
      `\`ctx ${command}\` keeps its entries in a workspace, and this folder is in none.\nMake one in a folder of its own with \`ctx init\`, and link this checkout with \`ctx add PATH\`.`,
    );
  if (names.length === 0 && (flags.undo || flags.until))
    throw new CtxError("bad-argument", `Name a project, a feature or a task. \`ctx ${command}\` lists the entries.`);
  const today = calendarIn(workspace.config.timezone)(Date.now());
  if (flags.until !== undefined && (!isDay(flags.until) || flags.until < today))
    throw new CtxError(
      "bad-argument",
      `--until takes a day from today on, such as ${today}, and not "${flags.until}".`,
    );

  const changed = names.length ? await change(key, flags, names, workspace) : undefined;
  const portfolio = await portfolioFor(flags);
  const entries = portfolio.workspace.config.steering
    .filter((entry) => entry.key === key)
    .map(({ name, until }) => ({ name, until }));
  const notes = await settingsNotes(portfolio);
  if (flags.json) return printJson({ entries, changed: changed ?? [], notes });

  const untilText = (until?: string): string =>
    !until ? "" : until < today ? ` (ended on ${until})` : ` until ${until}`;
  const lines = changed
    ? changed.map((name) => `${flags.undo ? undone : state}: ${name}${untilText(flags.until)}`)
    : entries.map(({ name, until }) => name + untilText(until));
  printLines(lines.length ? lines.map(printable) : [none]);
  const isBehind = changed && existsSync(join(workspace.root, BACKLOG_FILE));
  warnOfNotes([...notes, ...(isBehind ? [`\`ctx refresh\` brings ${BACKLOG_FILE} up to date.`] : [])]);
}

/** Returns the names as the file has them. One name that is wrong changes nothing. */
async function change(key: SteeringKey, flags: Flags, typed: string[], workspace: Workspace): Promise<string[]> {
  const portfolio = await portfolioFor(flags);
  // An entry that was written by hand may have a short name, or name what is gone.
  const entries = await Promise.all(
    workspace.config.steering.map(async (entry) => ({
      ...entry,
      full: await fullNameOf(portfolio, entry.name).catch(() => entry.name),
    })),
  );
  const names: string[] = [];
  for (const name of typed) {
    const full =
      entries.find((entry) => flags.undo && entry.name === name)?.full ?? (await fullNameOf(portfolio, name));
    if (flags.undo && !entries.some((entry) => entry.key === key && entry.full === full))
      throw new CtxError(
        "not-found",
        `${full} has no entry of its own. \`ctx ${WORDS[key].command}\` lists the entries.`,
      );
    names.push(full);
  }
  const written = (under: SteeringKey, full: string): string[] =>
    entries.filter((entry) => entry.key === under && entry.full === full).map(({ name }) => name);
  const removedFrom = flags.undo ? key : key === "focus" ? "parked" : "focus";
  const edit = {
    remove: { [removedFrom]: names.flatMap((full) => written(removedFrom, full)) },
    add: flags.undo
      ? []
      : unique(names).map((full) => ({ key, name: written(key, full)[0] ?? full, until: flags.until })),
  };
  await whileLocked(workspace, async () => editSteering(workspace.root, edit));
  return unique(names);
}

async function fullNameOf(portfolio: Portfolio, typed: string): Promise<string> {
  const project = typed ? findProject(portfolio, typed) : undefined;
  // A folder inside a project may be a feature's, and is not to stand for all of the project.
  const folder = realPathOr(resolve(portfolio.workspace.cwd, typed));
  const inside =
    project &&
    !projectsNamed([project], typed).length &&
    (await portfolio.work(project)).features.find(
      (feature) => isWithin(join(project.dir, feature.folder.dir), folder) && !feature.folder.format.liveAsWhole,
    );
  if (project) return inside ? inside.feature.uid : project.name;
  if (projectsOfGroup(portfolio.projects, typed).length) return typed.replace(/\/$/, "");
  for (const work of typed.includes("#") ? await portfolio.works(projectsOfReference(portfolio.projects, typed)) : []) {
    const part = typed.slice(typed.indexOf("#") + 1);
    if (findTarget(work, part)?.level === LEVELS.list) return `${work.project.name}#${part}`;
  }
  const subject = await resolveRef(portfolio, typed).catch((error) => {
    // Throws, with the projects that may be meant.
    if (
      error instanceof CtxError &&
      error.code === "not-found" &&
      !error.message.includes("Did you mean") &&
      !typed.includes("#")
    )
      chooseProject(portfolio, typed);
    throw error;
  });
  return "item" in subject ? subject.item.uid : subject.feature.uid;
}
