import { type Progress, progressOfValue } from "../lists/state-words.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { unknownStatus } from "./shared/problems.js";
import { isClosed, type TaskRecord } from "./shared/tracker.js";
import { laneOf } from "./shared/values.js";

export interface Status {
  line: number;
  written: string;
  lane: string;
  /** Undefined for an unknown status. */
  progress?: Progress;
}

const LANES: [Progress, RegExp][] = [
  // The early quick flow ends its specs with "Implementation Complete".
  ["done", /^(?:done|completed?|implementation-complete)$/],
  ["in_progress", /^(?:in-?progress|contexted|ready-for-done|(?:in-|ready-for-|needs-|under-)?(?:code-)?review)$/],
  // An unattended run leaves a story so when only a person can do the rest.
  ["blocked", /^(?:awaiting|waiting-(?:for|on))-(?:operator|human|user)$/],
  ["open", /^(?:ready(?:-for-dev(?:elopment)?)?|draft(?:ed)?|approved|backlog|optional|to-do|not-started)$/],
];
/** What follows the status itself in "Done (2025-01-05)", "Done - all tests pass" or "Done ✅". */
const REMARK = /(?: [-—–]|[^\p{L}\p{N} _-]).*/u;
/** "Done (pending QA)" */
const RESERVATION = /\?|\b(?:pending|await\w*|waiting|except|but|not|partial\w*|needs?|blocked|fail\w*)\b/i;

export function readStatus(written: string, line: number): Status {
  const words = written.replace(/^[^\p{L}]+|[*`]/gu, "");
  const head = words.replace(REMARK, "").trim();
  const lane = laneOf(head);
  const progress = LANES.find(([, pattern]) => pattern.test(lane))?.[0] ?? progressOfOtherWords(written, lane);
  const isInDoubt = (progress === "done" || progress === "open") && RESERVATION.test(words.slice(head.length));
  return { line, written, lane, progress: isInDoubt ? undefined : progress };
}

/** The first word of "done-pending-review" or "pending-approval" does not tell what the whole means. */
function progressOfOtherWords(written: string, lane: string): Progress | undefined {
  const progress = progressOfValue(written) ?? progressOfValue(lane.replaceAll("-", " "));
  return lane.includes("-") && (progress === "done" || progress === "open") ? undefined : progress;
}

/** The story is written, and a developer can start. */
export function isPrepared({ lane, progress }: Status): boolean {
  return progress === "open" && /^(?:ready|drafted|approved)/.test(lane);
}

export function isInHand(status: Status): boolean {
  return status.progress === "in_progress" || isPrepared(status);
}

/** What a status, written in `file`, makes of a task. An unknown one is reported, and holds the task. */
export function standingOf(
  id: string,
  { line, written, lane, progress }: Status,
  file: string,
  diagnostics: Diagnostic[],
): Pick<TaskRecord, "progress" | "lane" | "heldBy"> {
  if (progress) return { progress, lane };
  diagnostics.push({ ...unknownStatus(id, written, line), file });
  return { progress: "open", lane, heldBy: `the unknown status "${written}"` };
}

/** "  1-2-reset-password: review", "  x1-2-font-size: 'backlog'" */
const STATUS_ENTRY = /^[ \t]+["']?[a-z]*\d[^\s:]*:[ \t]*["']?([^\s"'#]+)/gim;
/** "Status: Draft", "status: 'in-review'", or the word below "## Status". */
const STATUS_LINE = /^[#*_ ]{0,8}status[*_]{0,2}(?::|[ \t]*$)[\s*_"']{0,12}([^\r\n"'#]*)/im;
const STORY_HEADING = /^#{1,4} [^\p{L}\d\n]{0,8}story \w+\.\d/imu;
/** How `stories.yaml` starts: `- id: "1"` or `- { id: "1", title: Count calls }`. */
const STORY_ENTRY = /^ *-[ {]{1,4}(?:id|title):/;
const FIRST_YAML_LINE = /^(?!#|---) *\S.*/m;
/** What only the specs of the build skills have. */
const BUILD_SPEC = /^(?:review_loop_iteration|baseline_commit|route|files_to_modify):|^## Intent\b|^# Tech-Spec/m;
const READY_SPEC = /^status: ["']?ready-for-dev/m;
/** Other documents are drafts or in progress too, but their front matter says more. */
const BARE_SPEC = /^---\n(?:(?:title|type|created):.*\n){0,3}status:.*\n---/;

/** Knows a status file, a list of stories, a story, an epics file and a spec by their content. */
export function showsOpenWork(saved: string): boolean {
  const text = saved.replace(/\r\n?/g, "\n");
  const isOpen = (written = ""): boolean => !isClosed(readStatus(written, 1).progress);
  if (/^development_status:/m.test(text)) return [...text.matchAll(STATUS_ENTRY)].some(([, value]) => isOpen(value));
  if (STORY_ENTRY.test(FIRST_YAML_LINE.exec(text)?.[0] ?? "") && /\btitle:/.test(text)) return true;
  const status = STATUS_LINE.exec(text)?.[1];
  if (status !== undefined && BUILD_SPEC.test(text)) return isOpen(status);
  if (text.startsWith("---") && (READY_SPEC.test(text) || (BARE_SPEC.test(text) && !/final/i.test(status ?? ""))))
    return isOpen(status);
  if (STORY_HEADING.test(/^# .*/m.exec(text)?.[0] ?? "")) return isOpen(status);
  // Reports on stories have such headings too, but tell no user story below them.
  return (
    STORY_HEADING.test(text) && /^#{1,3} Epic \d|^# .*Epic Breakdown/im.test(text) && /^\W{0,4}As an? /m.test(text)
  );
}
