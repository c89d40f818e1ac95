import { applyChange, type Change } from "../../refresh/hooks/changes.js";
import type { Checkout } from "../../refresh/hooks/checkouts.js";
import { WORKSPACE_NAME } from "../../refresh/hooks/chosen-folders.js";
import { type Health, healthOf } from "../../refresh/hooks/health.js";
import { HOOK_LINE } from "../../refresh/hooks/hook-text.js";
import type { Warning } from "../../refresh/hooks/warning.js";
import { warningsOf } from "../../refresh/hooks/warnings.js";
import { unique } from "../../support/collections.js";
import { CtxError } from "../../support/errors.js";
import { listSome, printable } from "../../support/text.js";
import { shownPath } from "../../workspace/workspace.js";
import { colors, warn } from "../output.js";

export interface HealthRow extends Health {
  name: string;
  path: string;
  hooks_folder: string;
  /** Left out when there are none. */
  warnings?: Warning[];
}

export function rowsOf(checkouts: Checkout[], root: string): HealthRow[] {
  return checkouts.map((checkout) => {
    const warnings = warningsOf(checkout);
    return {
      name: checkout.name,
      path: checkout.repository.top,
      hooks_folder: checkout.folder,
      ...healthOf(checkout, root),
      ...(warnings.length ? { warnings } : {}),
    };
  });
}

/** Returns what was done, or would be. One repository that cannot be written does not stop the others. */
export function carryOut(changes: Change[], dryRun: boolean | undefined): Change[] {
  for (const [done, change] of dryRun ? [] : changes.entries()) {
    try {
      applyChange(change);
    } catch (error) {
      if (!(error instanceof CtxError)) throw error;
      warn(printable(error.message));
      process.exitCode = 2;
      return changes.slice(0, done);
    }
  }
  return changes;
}

export function changesAsJson(changes: Change[]): object[] {
  return changes.map((change) => ({
    action: change.action,
    path: change.path,
    to: "to" in change ? change.to : undefined,
  }));
}

export function changeLines(changes: Change[]): string[] {
  return changes.map((change) => {
    const target = "to" in change ? ` to ${change.action === "move" ? shownPath(change.to) : change.to}` : "";
    return printable(`Would ${change.action.replaceAll("-", " ")} ${shownPath(change.path)}${target}`);
  });
}

export function healthLines(rows: HealthRow[], unversioned: string[]): string[] {
  const lines = rows.map(({ name, state, remedy }) => {
    const paint = state === "active" ? colors.green : colors.yellow;
    return `${paint(state.padEnd(8))}  ${printable(name + (remedy ? `: ${remedy}` : ""))}`;
  });
  const projects = unversioned.filter((name) => name !== WORKSPACE_NAME);
  if (projects.length) lines.push(printable(`In no git repository, so without hooks: ${listSome(projects, 8)}`));
  else if (rows.length === 0) lines.push("There is no git repository here to hook.");
  return [...lines, ...manualLines(rows.flatMap(({ manual }) => manual?.files ?? [])), ...warningLines(rows)];
}

export function manualLines(files: string[]): string[] {
  if (files.length === 0) return [];
  return [
    "",
    "Add this line at the top of each hook below, after its #! line. A new hook needs `#!/bin/sh` and chmod +x.",
    "A hook in another language can pass the line to `sh -c`.",
    "",
    HOOK_LINE,
    "",
    ...unique(files).map((file) => `  ${printable(shownPath(file))}`),
  ];
}

function warningLines(rows: HealthRow[]): string[] {
  return rows.flatMap(({ name, warnings = [] }) =>
    warnings.flatMap(({ message, snippet }) => [
      "",
      printable(`${name}: ${message}`),
      ...(snippet ? ["", ...snippet.split("\n")] : []),
    ]),
  );
}
