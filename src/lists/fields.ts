import { estimateIn } from "./estimate.js";
import { LETTER_OR_DIGIT } from "./letters.js";
import { priorityOfValue } from "./priority.js";
import { setProgress } from "./state.js";
import { progressOfValue } from "./state-words.js";
import type { Priority, WrittenTask } from "./task-list.js";

export const STATUS_NAME = "status|estado|statut|état|статус|[状狀][态態]|ステータス|상태";
export const PRIORITY_NAME = "priority|prioridade?|priorité|priorität|приоритет|[优優]先[级級度]|우선 ?순위";

/** "**Status**: ", "🔥 Priority: " or "Blocked: ". Each of the three kinds has a group. */
const FIELD = new RegExp(
  String.raw`^[^${LETTER_OR_DIGIT}\x60]{0,8}(?:(${STATUS_NAME})|(${PRIORITY_NAME})|(blocked|deferred|optional))[*_]{0,2} ?[:：][*_\s]{0,4}`,
  "i",
);
const NO = /^(?:no|none|false|n\/a|-|)[.*_]*$/i;
const YES = /^(?:yes|true)\b/i;
/** "completed when the job ends", "`done`" */
const SENTENCE_OR_CODE = /^[`"']|^\W*(?!out of scope)\b[a-z]+[*_]{0,2} [a-z]+ [a-z]+/i;
/** The bar of "Status: Done | Size: S". */
const BETWEEN_FIELDS = /\s[|·•]\s(?=[^|·•:：]{1,24}[:：])/;

/** Reads a line under a task, such as "Priority: P1", "**Status**: Done | **Size**: S" or "Blocked: no keys yet". */
export function applyFields(task: WrittenTask, line: string, hasBox: boolean): void {
  if (task.status === "open") task.estimateMinutes ??= estimateIn(line);
  if (!line.includes(":") && !line.includes("：")) return;
  for (const text of /[|·•]/.test(line) ? line.split(BETWEEN_FIELDS) : [line]) {
    const match = FIELD.exec(text);
    if (!match) continue;
    const [label, statusName, priorityName, flagName] = match;
    const value = text.slice(label.length);
    const flag = flagName?.toLowerCase();
    if (priorityName) applyPriority(task, priorityOfValue(value));
    else if (flag === "optional") task.optional ||= YES.test(value) || undefined;
    else if (task.status === "done") continue;
    else if (statusName) applyStatus(task, value, hasBox);
    // "Deferred: the dark theme" sets a part of the task aside, and not the task.
    else if (flag === "blocked" ? !NO.test(value) : YES.test(value)) task.state = flag as "blocked" | "deferred";
  }
}

/** The priority that a line such as "**Priority**: High" states. */
export function priorityField(line: string): Priority | undefined {
  const match = FIELD.exec(line);
  return match?.[2] ? priorityOfValue(line.slice(match[0].length)) : undefined;
}

function applyPriority(task: WrittenTask, priority: Priority | undefined): void {
  if (priority && task.priority_source === "parallel" && task.withoutParallel?.priority_source !== "line")
    task.withoutParallel = { priority, priority_source: "line" };
  if (!priority || (task.priority_source && task.priority_source !== "heading")) return;
  task.priority = priority;
  task.priority_source = "line";
}

function applyStatus(task: WrittenTask, value: string, hasBox: boolean): void {
  const progress = progressOfValue(value);
  if (!progress || progress === "open") return;
  // Under an empty box, "Status: completed when the job ends" describes the product.
  if (hasBox && (progress === "done" || progress === "cancelled") && SENTENCE_OR_CODE.test(value)) return;
  setProgress(task, progress);
}
