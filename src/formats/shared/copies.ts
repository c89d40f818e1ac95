import type { TaskList } from "../../lists/task-list.js";
import { count } from "../../support/collections.js";
import { folderOf, nameOf } from "../../support/paths.js";

const TEMPLATE = "templates?|prompt|example|sample";
const EARLIER = "old|orig|original|previous";
const BACKUP = "backup|bak|copy";
const ANY_COPY = `${TEMPLATE}|${EARLIER}|${BACKUP}`;
const HAS_COPY_WORD = new RegExp(String.raw`(?:^|[-_. ])(?:${ANY_COPY})(?=[-_. \d]|$)`, "i");
/** "email-template-tasks.md" and "backup-tasks.md" are about templates and backups, so a word's place matters. */
const COPY_NAMES = [
  String.raw`^tasks[-_](?:${ANY_COPY})(?=[-_. \d])`, // tasks-template-v2.md
  String.raw`^(?:${TEMPLATE}|${EARLIER})[-_]tasks\.md$`, // old-tasks.md
  String.raw`[-_. ](?:${EARLIER}|${BACKUP})[-_. \d]*\.md$`, // tasks-api copy 2.md
].map((source) => new RegExp(source, "i"));

/** Shorter lists have the same shape by chance. */
const FEWEST_TASKS_OF_TRANSLATION = 8;
const MOST_LINES_APART = 2;
/** "src/cart.ts", and code between backticks. */
const CODE = /`[^`]+`|(?<![\w./-])[\w-]+(?:[./][\w-]+)+/g;
const OTHER_THAN_LATIN = /(?!\p{Script=Latin})\p{L}/u;
/** "-zh.md", ".pt-br.md" */
const LANGUAGE_ENDING = /[-_.](?:en|zh|cn|tw|ja|jp|ko|kr|es|pt|fr|de|ru|vi|tr)(?:[-_][a-z]{2,4})?\.md$/i;

/** "tasks-template.md", "tasks-backup-2.md" */
export function isNamedAsCopy(name: string): boolean {
  return COPY_NAMES.some((pattern) => pattern.test(name));
}

/** A looser test than `isNamedAsCopy`, for where a wrong yes loses no task. */
export function mayBeCopy(name: string): boolean {
  return HAS_COPY_WORD.test(name);
}

/** Whether a list under another name only repeats or translates one beside it that goes before it. */
export function repeats([path, list]: [string, TaskList], [otherPath, other]: [string, TaskList]): boolean {
  if (folderOf(path) !== folderOf(otherPath) || other.tasks.length === 0) return false;
  const withoutLanguage = (file: string): string => nameOf(file).toLowerCase().replace(LANGUAGE_ENDING, ".md");
  if (withoutLanguage(path) === withoutLanguage(otherPath)) return true;
  const titles = new Set(other.tasks.map(({ title }) => title));
  if (count(list.tasks, ({ title }) => titles.has(title)) * 2 > list.tasks.length) return true;
  // A translation has other words, under the same IDs and on much the same lines.
  const hasSameIdsAndLines = list.tasks.every(
    ({ id, line }, at) => id && id === other.tasks[at]?.id && Math.abs(line - other.tasks[at].line) <= MOST_LINES_APART,
  );
  if (
    !hasSameIdsAndLines ||
    list.tasks.length !== other.tasks.length ||
    list.tasks.length < FEWEST_TASKS_OF_TRANSLATION
  )
    return false;
  // Two lists from one template have the same shape too, but they name other files.
  const pairs = list.tasks.map(({ title }, at) => [title, other.tasks[at]?.title ?? ""] as const);
  return count(pairs, ([a, b]) => mayBeTranslation(a, b)) * 3 > pairs.length;
}

function mayBeTranslation(a: string, b: string): boolean {
  const code = a.match(CODE)?.join();
  return OTHER_THAN_LATIN.test(a) !== OTHER_THAN_LATIN.test(b) || (!!code && code === b.match(CODE)?.join());
}
