import { type Progress, progressOfValue } from "../../lists/state-words.js";
import type { TaskRecord } from "../shared/tracker.js";

export type Standing = Pick<TaskRecord, "progress" | "heldBy" | "lane">;

/** The words of GSD and its agents, beyond those that any list may use. */
const OWN_WORDS: [Progress, RegExp][] = [
  ["blocked", /^halted\b/i],
  ["deferred", /^future(?![\w-])/i],
  ["done", /^(?:passed|verified|success(?:ful)?)\b/i],
  ["in_progress", /^executing\b/i],
  ["open", /^(?:$|incomplete|draft|new|next|tbd|queued|planning|discussed|researched|executed|needs review)/i],
];

/** Undefined for a status that is not understood. */
export function progressOfStatus(status: string): Progress | undefined {
  const spaced = status.replaceAll("_", " ");
  const words = spaced.replace(/^[^\p{L}\d]+/u, "");
  return progressOfValue(spaced) ?? OWN_WORDS.find(([, pattern]) => pattern.test(words))?.[0];
}

/** `whose` starts the reason for holding the task: "its summary's". */
export function standingOfStatus(status: string, whose = "its"): Standing {
  const progress = progressOfStatus(status);
  return progress ? { progress } : { progress: "open", heldBy: `${whose} status "${status}" is not understood` };
}
