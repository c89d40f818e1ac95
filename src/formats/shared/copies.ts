import { count } from "../../support/collections.js";
import { folderOf, nameOf } from "../../support/paths.js";
import type { TaskList } from "../../tasks/task-list.js";

const COPY_WORDS =
  /(?:^|[-_. ])(?:templates?|prompt|example|sample|backup|bak|old|orig|original|copy|previous)(?=[-_. \d]|$)/i;
const LANGUAGE_ENDING = /[-_.](?:en|zh|cn|tw|ja|jp|ko|kr|es|pt|fr|de|ru|vi|tr)(?:[-_][a-z]{2,4})?\.md$/i;

/** "tasks-template.md", "tasks-backup-2.md" */
export function isNamedAsCopy(name: string): boolean {
  return COPY_WORDS.test(name);
}

/** Whether a list under another name only repeats or translates one beside it that goes before it. */
export function repeats([path, list]: [string, TaskList], [otherPath, other]: [string, TaskList]): boolean {
  if (folderOf(path) !== folderOf(otherPath) || other.tasks.length === 0) return false;
  const withoutLanguage = (file: string): string => nameOf(file).toLowerCase().replace(LANGUAGE_ENDING, ".md");
  if (withoutLanguage(path) === withoutLanguage(otherPath)) return true;
  const titles = new Set(other.tasks.map(({ title }) => title));
  if (count(list.tasks, ({ title }) => titles.has(title)) * 2 > list.tasks.length) return true;
  // A translation has other words, under the same IDs and on much the same lines.
  const isTwin = list.tasks.every(
    ({ id, line }, at) => id && id === other.tasks[at]?.id && Math.abs(line - other.tasks[at].line) < 3,
  );
  return isTwin && list.tasks.length === other.tasks.length && list.tasks.length >= 8;
}
