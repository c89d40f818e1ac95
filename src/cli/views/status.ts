import type { FeatureStatus, ProjectStatus, StatusAnswer } from "../../queries/status.js";
import { groupFeatures, groupProjects } from "../../queries/status-groups.js";
import { sum } from "../../support/collections.js";
import { listSome } from "../../support/text.js";
import { colors } from "../output.js";
import { type Column, fit, tableLines } from "./table.js";

type DayOf = (moment: string) => string;

const BAR_LENGTH = 10;
const MOST_FINISHED_ROWS = 3;
const MOST_FOLDED_NAMES = 12;

function progress({ open, done, archived_features, unread }: ProjectStatus): string {
  if (unread && open === 0) return "not all read";
  if (open + done === 0) return archived_features ? `${archived_features} archived` : "no tasks";
  const share = done / (open + done);
  const filled = Math.floor(share * BAR_LENGTH);
  return `${"█".repeat(filled)}${"░".repeat(BAR_LENGTH - filled)} ${`${Math.floor(share * 100)}%`.padStart(4)}`;
}

function number<T>(header: string, read: (row: T) => number, optional = false): Column<T> {
  return {
    header,
    text: (row) => `${read(row)}`,
    alignRight: true,
    optional,
    paint: (text) => (text === "0" ? colors.dim(text) : text),
  };
}

export function statusLines({ projects, features, totals }: StatusAnswer, dayOf: DayOf): string[] {
  if (features) {
    const { live, idle, parked, finished } = groupFeatures(features);
    // A few finished features are worth their rows.
    const [shown, folded] = finished.length > MOST_FINISHED_ROWS ? [[], finished] : [finished, []];
    const table = withHeadings(featureTable([...live, ...idle, ...shown], dayOf), {
      "": live,
      Idle: idle,
      Finished: shown,
    });
    return paragraphs(projectTable(projects, dayOf), table, [
      ...foldedLines(
        "Parked",
        parked.map(({ name }) => name),
      ),
      ...foldedLines(
        "Finished",
        folded.map(({ name }) => name),
      ),
    ]);
  }
  const { live, idle, parked, finished, empty } = groupProjects(projects);
  const { open, ready, blocked, waiting, done } = totals;
  const idleTasks = sum(projects, (project) => project.idle);
  return paragraphs(
    withHeadings(projectTable([...live, ...idle], dayOf), { "": live, Idle: idle }),
    [
      ...foldedLines(
        "Parked",
        parked.map(({ project }) => project),
      ),
      ...foldedLines("Finished", finished.map(finishedName)),
      ...foldedLines(
        "No tasks",
        empty.map(({ project }) => project),
      ),
    ],
    [fit(`${open} open (${ready} ready, ${waiting} waiting, ${blocked} blocked), ${done} done`)],
    idleTasks ? [fit(`${idleTasks} of the open tasks ${idleTasks === 1 ? "is" : "are"} idle: ctx review`)] : [],
  );
}

function paragraphs(...blocks: string[][]): string[] {
  return blocks.filter((lines) => lines.length).flatMap((lines, index) => (index ? ["", ...lines] : lines));
}

/** Puts a heading above each group of a table's rows, which keeps their columns in line. */
function withHeadings([header, ...rows]: string[], groups: Record<string, unknown[]>): string[] {
  if (rows.length === 0) return [];
  const lines = Object.entries(groups).flatMap(([heading, { length }]) => [
    ...(heading && length ? ["", colors.dim(heading)] : []),
    ...rows.splice(0, length),
  ]);
  return [header as string, ...lines.slice(lines[0] === "" ? 1 : 0)];
}

function foldedLines(label: string, names: string[]): string[] {
  return names.length ? [colors.dim(fit(`${label} (${names.length}): ${listSome(names, MOST_FOLDED_NAMES)}`))] : [];
}

function finishedName({ project, archived_features, done }: ProjectStatus): string {
  return done === 0 && archived_features ? `${project} (${archived_features} archived)` : project;
}

function projectTable(projects: ProjectStatus[], dayOf: DayOf): string[] {
  return tableLines<ProjectStatus>(projects, [
    {
      header: "PROJECT",
      text: ({ project, focus, parked }) => project + (parked ? " (parked)" : focus ? " (focus)" : ""),
      paint: colors.bold,
      shrinksTo: 16,
    },
    { header: "PROGRESS", text: progress, paint: (text) => text.replace(/█+/, colors.green) },
    number("OPEN", ({ open }) => open),
    number("READY", ({ ready }) => ready),
    number("BLOCKED", ({ blocked }) => blocked),
    {
      header: "IDLE",
      text: ({ idle }) => (idle ? `${idle}` : ""),
      alignRight: true,
      paint: colors.yellow,
      optional: true,
    },
    { header: "CHANGED", text: ({ last_change }) => (last_change ? dayOf(last_change) : ""), optional: true },
    { header: "LAST DONE", text: ({ last_progress }) => (last_progress ? dayOf(last_progress) : ""), optional: true },
  ]);
}

function featureTable(features: FeatureStatus[], dayOf: DayOf): string[] {
  return tableLines<FeatureStatus>(features, [
    {
      header: "FEATURE",
      text: ({ name, focus }) => name + (focus ? " (focus)" : ""),
      paint: colors.bold,
      shrinksTo: 16,
    },
    {
      header: "STAGE",
      text: ({ stage }) => stage.replace("_", " "),
      paint: (text, { needs }) => (needs ? text : colors.dim(text)),
    },
    { header: "DONE", text: ({ open, done }) => (open + done ? `${done}/${open + done}` : ""), alignRight: true },
    {
      header: "CHANGED",
      text: ({ last_change }) => (last_change ? dayOf(last_change) : ""),
      paint: (text, { idle_since }) => (idle_since ? colors.yellow(text) : text),
      optional: true,
    },
    { header: "BRANCH", text: ({ branch }) => branch ?? "", shrinksTo: 10, optional: true },
    { header: "NEEDS", text: ({ needs }) => needs ?? "", shrinksTo: 22 },
  ]);
}
