import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { CtxError } from "../support/errors.js";
import { calendarIn, daysBetween, timestamp } from "../support/time.js";
import { findPath } from "./folder-contents.js";
import type { Workspace } from "./workspace.js";

export const CARRYOVER_FILE = "state/carryover.yaml";

export interface CarriedItem {
  uid: string;
  title: string;
  /** Its reason says that it was put back, or waits for others. */
  isSetAside?: boolean;
}

const SET_ASIDE = ["deprioritized", "blocked_by_external"];
const MOST_DAYS = 7;

/** The file is the planners'. When it is broken, that is a note, and the day's picks go on without it. */
export async function readCarryover({ root, config }: Workspace, notes: string[]): Promise<CarriedItem[]> {
  const path = join(root, findPath(root, CARRYOVER_FILE) ?? CARRYOVER_FILE);
  if (!existsSync(path)) return [];
  const { readYamlFile } = await import("./yaml-file.js");
  try {
    const { value, lineOf } = await readYamlFile(path, CARRYOVER_FILE);
    const items =
      typeof value === "object" && !Array.isArray(value)
        ? ((value as { items?: unknown } | null)?.items ?? [])
        : undefined;
    if (!Array.isArray(items))
      throw new CtxError("bad-config", `${CARRYOVER_FILE}:${lineOf(["items"])}: items must be a list`);
    const { date = statSync(path).mtime } = (value ?? {}) as { date?: unknown };
    const days = daysBetween(
      timestamp(new Date(date as string).getTime() || Date.now()).slice(0, 10),
      calendarIn(config.timezone)(Date.now()),
    );
    if (items.length > 0 && days > MOST_DAYS) notes.push(`${CARRYOVER_FILE} is ${days} days old, and still counts.`);
    return items.flatMap((item, index) => {
      if (typeof item?.uid === "string")
        return [
          {
            uid: item.uid,
            title: typeof item.title === "string" ? item.title : "",
            isSetAside: SET_ASIDE.includes(item.reason),
          },
        ];
      notes.push(`${CARRYOVER_FILE}:${lineOf(["items", index])}: this item has no uid, so it was left out.`);
      return [];
    });
  } catch (error) {
    if (!(error instanceof CtxError)) throw error;
    notes.push(`${error.message}. The carryover was left out.`);
    return [];
  }
}
