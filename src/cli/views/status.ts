import type { FeatureStatus, ProjectStatus, StatusAnswer } from "../../queries/status.js";
import { plural } from "../../support/text.js";
import { colors } from "../output.js";
import { type Column, fit, tableLines } from "./table.js";

type DayOf = (moment: string) => string;

const BAR_LENGTH = 10;

function progress({ open, done }: { open: number; done: number }): string {
  if (open + done === 0) return "no tasks";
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
  const table = tableLines<ProjectStatus>(projects, [
    { header: "PROJECT", text: ({ project }) => project, paint: colors.bold, shrinksTo: 16 },
    { header: "PROGRESS", text: progress, paint: (text) => text.replace(/█+/, colors.green) },
    number("OPEN", ({ open }) => open),
    number("READY", ({ ready }) => ready),
    number("BLOCKED", ({ blocked }) => blocked),
    { header: "LAST DONE", text: ({ last_progress }) => (last_progress ? dayOf(last_progress) : ""), optional: true },
    {
      header: "IDLE",
      text: ({ idle_features }) => (idle_features ? plural(idle_features, "feature") : ""),
      paint: colors.yellow,
      optional: true,
    },
  ]);
  if (features) return [...table, ...(features.length ? ["", ...featureLines(features, dayOf)] : [])];
  const { open, ready, blocked, waiting, done } = totals;
  return [...table, "", fit(`${open} open (${ready} ready, ${waiting} waiting, ${blocked} blocked), ${done} done`)];
}

function featureLines(features: FeatureStatus[], dayOf: DayOf): string[] {
  return tableLines<FeatureStatus>(features, [
    { header: "FEATURE", text: ({ name }) => name, paint: colors.bold, shrinksTo: 16 },
    {
      header: "STAGE",
      text: ({ stage }) => stage.replace("_", " "),
      paint: (text, { needs }) => (needs ? text : colors.dim(text)),
    },
    { header: "DONE", text: ({ open, done }) => (open + done ? `${done}/${open + done}` : ""), alignRight: true },
    {
      header: "IDLE SINCE",
      text: ({ idle_since }) => (idle_since ? dayOf(idle_since) : ""),
      paint: colors.yellow,
      optional: true,
    },
    { header: "BRANCH", text: ({ branch }) => branch ?? "", shrinksTo: 10, optional: true },
    { header: "NEEDS", text: ({ needs }) => needs ?? "", shrinksTo: 22 },
  ]);
}
