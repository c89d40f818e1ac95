import { keyOf, TaskFinder } from "../backlog/readiness/references.js";
import type { ProjectWork, Task } from "../backlog/work.js";
import type { CarriedItem } from "../workspace/carryover.js";

/** The tasks that the planners carried over, and the entries that name no single task. */
export function resolveCarryover(
  entries: CarriedItem[],
  projects: readonly ProjectWork[],
): { tasks: Task[]; lost: CarriedItem[] } {
  const finder = new TaskFinder(projects);
  const found = entries.map((entry) => {
    const exact = finder.exact(entry.uid);
    const renumbered = exact && titledInFileOf(exact, entry.title, projects);
    if (renumbered) return renumbered;
    const candidates = exact && entry.uid.includes("/", entry.uid.indexOf("#")) ? [exact] : finder.loosely(entry.uid);
    if (candidates.length === 1 && (exact || sharesWords(candidates[0] as Task, entry.title))) return candidates[0];
    // The Python scripts hashed other things, so their uid for a task without an ID names nothing here.
    const inProject = finder.named(entry.uid.split("#")[0] as string).flatMap(({ tasks }) => tasks);
    const renamed = candidates.length ? undefined : withGainedId(inProject, entry);
    return renamed ?? byTitle(candidates.length ? candidates : inProject, entry.title, candidates.length > 0) ?? exact;
  });
  return { tasks: found.filter((task) => task !== undefined), lost: entries.filter((_, index) => !found[index]) };
}

/** After a renumbering, the uid is another task's and only the title still tells. */
function titledInFileOf(task: Task, title: string, projects: readonly ProjectWork[]): Task | undefined {
  if (!title || byTitle([task], title, true)) return undefined;
  const inFile = projects.flatMap(({ files }) => files).find(({ source }) => source === task.source)?.tasks ?? [];
  return byTitle(inFile, title, false);
}

/** An entry for "Task 2: Fill it" has a hash in its uid if it is from before the number was read as an ID. */
function withGainedId(tasks: Task[], { uid, title }: CarriedItem): Task | undefined {
  if (!/^[\da-f]{8}(?:~\d+)?$/.test(keyOf(uid))) return undefined;
  const prefixOf = (full: string): string => full.slice(0, -keyOf(full).length);
  const inFile = tasks.filter(({ item }) => prefixOf(item.uid) === prefixOf(uid));
  const wanted = normalized(title).replace(/(?<=\p{L})(?=\d)/u, " ");
  const fits = ({ item }: Task): boolean => {
    const at = item.id === null ? -1 : wanted.indexOf(`${normalized(item.id)} `);
    if (at < 0) return false;
    const [rest, own] = [wanted.slice(at + normalized(item.id as string).length), normalized(item.title)];
    return rest.endsWith(own) || own.startsWith(rest);
  };
  return inFile.find(fits) ?? tasks.find(fits);
}

/** A short uid outlives its feature, and may then name another's task. A reworded title still shares something. */
function sharesWords({ item }: Task, title: string): boolean {
  const words = title.toLowerCase().match(/\p{Script=Han}|\p{L}{4,}/gu);
  return !words || words.some((word) => item.title.toLowerCase().includes(word));
}

/** The planners' title may still have its ID and tags in front, or be cut short. */
function byTitle(tasks: Task[], title: string, mayBePart: boolean): Task | undefined {
  const wanted = normalized(title);
  const fit = ({ item }: Task): number => {
    const own = normalized(item.title);
    if (own === " " || wanted === " ") return 0;
    if (wanted.endsWith(own) && (mayBePart || item.id === null || own === wanted)) return 1 + own.length;
    return mayBePart && (wanted.includes(own) || own.includes(wanted)) ? 1 : 0;
  };
  const best = tasks.reduce((most, task) => Math.max(most, fit(task)), 1);
  const fitting = tasks.filter((task) => fit(task) === best);
  return fitting.find(({ item }) => item.status === "open" && !item.archived) ?? fitting[0];
}

/** Lower-case words, each with a space before it. */
function normalized(text: string): string {
  const words = text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ");
  return ` ${words.trim()}`;
}
