import { existsSync } from "node:fs";
import { join } from "node:path";
import { CtxError } from "../support/errors.js";
import { findPath } from "./folder-contents.js";

export const CARRYOVER_FILE = "state/carryover.yaml";

export interface CarriedItem {
  uid: string;
  title: string;
}

/** The file is the planners'. When it is broken, that is a note, and the day's picks go on without it. */
export async function readCarryover(root: string, notes: string[]): Promise<CarriedItem[]> {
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
    return items.flatMap((item, index) => {
      if (typeof item?.uid === "string")
        return [{ uid: item.uid, title: typeof item.title === "string" ? item.title : "" }];
      notes.push(`${CARRYOVER_FILE}:${lineOf(["items", index])}: this item has no uid, so it was left out.`);
      return [];
    });
  } catch (error) {
    if (!(error instanceof CtxError)) throw error;
    notes.push(`${error.message}. The carryover was left out.`);
    return [];
  }
}
