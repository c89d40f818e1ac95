import type { TaskFormat } from "../../formats/format.js";
import type { Finding, ShownKind } from "./finding.js";

type Actions = Record<ShownKind, string>;

/** What can be done about a finding, in the terms of its format, and the command that silences it. */
export function advise(kind: ShownKind, uid: string, format: TaskFormat): Pick<Finding, "action" | "park"> {
  return {
    action: actionsFor(format)[kind],
    park: `ctx park ${uid.startsWith("-") ? "-- " : ""}${quoteForShell(uid)}`,
  };
}

function actionsFor({ name, stableIds, ownFiles }: TaskFormat): Actions {
  if (name === "superpowers") return STEP_ACTIONS;
  if (stableIds) return trackerActions(ownFiles.tool);
  // Kiro and spec-workflow have other meanings for "[~]", which is Conductor's own mark.
  return listActions(name === "conductor" ? "[~]" : "[-]");
}

function listActions(underWay: string): Actions {
  return {
    overdue: "Give it a new day, or strike it through.",
    "needs-tick": "Tick it, or add a subtask for what is left.",
    "looks-built": `Look at the files. Tick what is done, and mark what is under way with ${underWay}.`,
    "no-code": "Reopen the task, or correct its path if the work is elsewhere.",
    leftover: "Finish what is left, move it to a live list, or strike it through.",
    idle: "Take it up again, or park it.",
  };
}

/** A task is a heading here, and only its steps have boxes. */
const STEP_ACTIONS: Actions = {
  ...listActions(""),
  "looks-built": "Look at the files, and tick the steps that are done.",
  leftover: "Finish what is left, move it to a live plan, or park it.",
};

function trackerActions(tool: string): Actions {
  return {
    overdue: `Give it a new day in ${tool}, or close it.`,
    "needs-tick": `Mark it as done in ${tool}, or add a subtask for what is left.`,
    "looks-built": `Look at the files, and record in ${tool} what is done or under way.`,
    "no-code": `Reopen the task in ${tool}, or correct its path if the work is elsewhere.`,
    leftover: `Finish what is left, or cancel it in ${tool}.`,
    idle: `Take it up again, close in ${tool} what you have given up, or park it.`,
  };
}

/** Double quotes hold what could end single ones: an apostrophe, a backslash in fish, a curly quote in PowerShell. */
function quoteForShell(text: string): string {
  return `'${text.replace(/['\\\u2018-\u201b]+/g, (run) => `'"${run.replaceAll("\\", "\\\\")}"'`)}'`;
}
