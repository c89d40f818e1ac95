import type { Progress } from "../lists/state-words.js";
import { stateWords } from "./shared/parsers.js";
import { laneOf } from "./shared/values.js";

/** A status of Backlog.md, which its user may name freely. */
export interface Column {
  lane: string;
  /** What its words say, if anything. */
  progress?: Progress;
}

interface Standing {
  progress: Progress;
  /** Its words say nothing, and it is either not on the board or where it may or may not mean finished. */
  doubt?: "unknown" | "unclear";
}

const DROPPED = /^(?:won['’]?t[ _-]?(?:fix|do)|rejected|abandoned|duplicate|invalid)\b/i;
/** "To Review" and "QA", but not "QA Passed". */
const BEING_CHECKED = /\b(?:review|testing|qa)\b(?! (?:passed|done|completed?|approved)$)/i;
/** These mean finished wherever they stand. */
const DONE_LANE = /^(?:done|completed?)$/;
/** These mean finished only at the end of a board. */
const LAST_LANE = /^(?:released|deployed|delivered|published|live|verified|accepted|archived?)$/;
const SET_ASIDE: readonly (Progress | undefined)[] = ["cancelled", "blocked", "deferred"];

export async function columnOf(status: string): Promise<Column> {
  const lane = laneOf(status);
  if (DROPPED.test(status)) return { lane, progress: "cancelled" };
  if (BEING_CHECKED.test(status)) return { lane, progress: "in_progress" };
  return { lane, progress: status ? (await stateWords()).progressOfValue(status) : "open" };
}

/** The words of a status come first, and then the tool's rule that the last column is done. */
export function standingOf({ lane, progress }: Column, board: readonly Column[]): Standing {
  if (progress && progress !== "done") return { progress };
  if (DONE_LANE.test(lane)) return { progress: "done" };
  const place = board.findIndex((column) => column.lane === lane);
  if (place < 0) {
    // "Done on staging" is more than "Done".
    const isOneWord = (lane.match(/\p{L}+/gu)?.length ?? 0) <= 1;
    return progress && isOneWord ? { progress } : { progress: "open", doubt: "unknown" };
  }
  const later = board.slice(place + 1);
  const followsDone = board.slice(0, place).some((column) => DONE_LANE.test(column.lane));
  const isEnd = followsDone || later.every((column) => SET_ASIDE.includes(column.progress));
  // "Implemented" is not the end on a board that goes on to "Verified".
  if (!isEnd) return { progress: progress ? "in_progress" : "open" };
  if (progress || LAST_LANE.test(lane) || (later.length === 0 && !followsDone)) return { progress: "done" };
  return place === 0 ? { progress: "open" } : { progress: "open", doubt: "unclear" };
}
