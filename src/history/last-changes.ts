import type { FeatureFolder, TaskFile } from "../formats/format.js";
import { lastingName } from "../formats/reader/position.js";
import { decode } from "../lists/markdown/decode.js";
import type { WrittenTask } from "../lists/task-list.js";
import { getOrCreate, groupBy } from "../support/collections.js";
import { debug } from "../support/messages.js";
import type { ChangeKind } from "./activity.js";
import { featureKeyOf, subjectKeyOf, TASK_KEY, taskKeyOf } from "./activity.js";
import type { Comparison } from "./commit-events.js";
import type { CommittedProject, Reading } from "./committed-project.js";
import type { Occurrence, TaskChange } from "./compare-versions.js";

/** What is live or idle: a feature, a tracker, or a list that belongs to no feature. */
export interface Subject {
  /** See `TreeLayout.groupOf`. A feature with files in several folders is one subject for each. */
  group: string;
  key: string;
}

// One commit may touch thousands of subjects, so what each looks up is worked out once.
const changesBySubject = new WeakMap<Comparison, Map<string, TaskChange[]>>();
const changesByTask = new WeakMap<Comparison, Map<string, TaskChange>>();
const foldersBySubject = new WeakMap<Reading, Map<string, Reading["features"]>>();
const removedFeatures = new WeakMap<Reading, Map<string, Subject>>();

export function subjectId({ group, key }: Subject): string {
  return `${group}\0${key}`;
}

/**
 * What a commit did to a subject. Where it only renamed or reformatted it, `former` is the subject as it was before.
 */
export async function changeTo(
  subject: Subject,
  comparison: Comparison,
  project: CommittedProject,
): Promise<{ kind: ChangeKind } | { former: Subject }> {
  const { before, after, tasks, hasGaps } = comparison;
  if (hasGaps) return { kind: "edited" };
  if (subject.key.startsWith(TASK_KEY)) return changeToTask(subject, comparison);
  const bySubject = getOrCreate(changesBySubject, comparison, () =>
    groupBy(tasks, (change) => (change.after ? subjectId(subjectOf(change.after)) : "")),
  );
  const own = bySubject.get(subjectId(subject)) ?? [];
  const work = own.filter((change) => !change.after?.task.criterion);
  if (work.some(isTicked)) return { kind: "ticked" };
  if (own.some((change) => !change.before)) return { kind: "added" };
  if (own.some(isEdited) || hasHiddenEdit(subject, comparison, project)) return { kind: "edited" };

  const folders = featureFolders(subject, after);
  const moved = own.map((change) => subjectOf(change.before as Occurrence)).find((other) => !isSame(other, subject));
  const isNew = folders.length > 0 && featureFolders(subject, before).length === 0;
  const former = isNew || folders.length === 0 ? (moved ?? renamedFrom(folders, before, after) ?? subject) : subject;
  const formerFolders = featureFolders(former, before);
  if (isNew && formerFolders.length === 0 && !moved) return { kind: "added" };
  for (const folder of folders) {
    const earlier = formerFolders.find(({ name }) => name === folder.name) ?? formerFolders[0];
    for (const document of ["spec", "plan"] as const) {
      const [old, now] = [before.blobs.get(earlier?.[document] ?? ""), after.blobs.get(folder[document] ?? "")];
      if (now && now !== old && !(old && (await haveSameWords(old, now, project)))) return { kind: "edited" };
    }
  }
  return { former };
}

function changeToTask(subject: Subject, comparison: Comparison): { kind: ChangeKind } | { former: Subject } {
  const changed = getOrCreate(changesByTask, comparison, () => {
    // Where a task has a file of its own, an edit to its notes counts too.
    const isRewritten = ({ path = "", status }: WrittenTask): boolean =>
      status === "open" && comparison.before.blobs.get(path) !== comparison.after.blobs.get(path);
    const real = comparison.tasks.filter(
      (change) =>
        change.after && (!change.before || isTicked(change) || isEdited(change) || isRewritten(change.after.task)),
    );
    return new Map(
      real.map((change) => [
        taskKeyOf(change.after?.version.file as TaskFile, change.after?.task as WrittenTask),
        change,
      ]),
    );
  });
  const change = changed.get(subject.key);
  return change ? { kind: !change.before ? "added" : isTicked(change) ? "ticked" : "edited" } : { former: subject };
}

function isTicked({ before, after }: TaskChange): boolean {
  return before?.task.status === "open" && after?.task.status === "done" && after.task.state !== "cancelled";
}

/** A filter such as git-crypt leaves no tasks to compare, so any change to such a file counts. */
function hasHiddenEdit(
  { group }: Subject,
  { before, after }: Comparison,
  { filtered, layout }: CommittedProject,
): boolean {
  const hasTasks = (path: string): boolean =>
    after.lists.some(({ file, list }) => list.tasks.some((task) => (task.path ?? file.path) === path));
  return [...filtered].some(
    (path) =>
      before.blobs.get(path) !== after.blobs.get(path) &&
      layout.groupOf(path) === group &&
      !layout.isDocument(path) &&
      !hasTasks(path),
  );
}

function subjectOf({ version, task }: Occurrence): Subject {
  return { group: version.group, key: subjectKeyOf(version.file, task) };
}

function isSame(a: Subject, b: Subject): boolean {
  return a.group === b.group && a.key === b.key;
}

function featureFolders(subject: Subject, reading: Reading): FeatureFolder[] {
  const bySubject = getOrCreate(foldersBySubject, reading, () =>
    groupBy(reading.features, ({ group, folder }) => subjectId({ group, key: featureKeyOf(folder) })),
  );
  return bySubject.get(subjectId(subject))?.map(({ folder }) => folder) ?? [];
}

/** For a feature without tasks: one that is gone now, and had the same name, spec or plan. */
function renamedFrom([folder]: FeatureFolder[], before: Reading, after: Reading): Subject | undefined {
  if (!folder) return undefined;
  const renameKeys = ({ name, spec, plan }: FeatureFolder, { blobs }: Reading): string[] => [
    `name ${lastingName(name)}`,
    ...[spec, plan].flatMap((path) => blobs.get(path ?? "") ?? []),
  ];
  const removed = getOrCreate(removedFeatures, after, () => {
    const placeOf = ({ dir, name }: FeatureFolder): string => `${dir}\0${name}`;
    const kept = new Set(after.features.map((feature) => placeOf(feature.folder)));
    const gone = before.features.filter((feature) => !kept.has(placeOf(feature.folder))).reverse();
    return new Map(
      gone.flatMap(({ group, folder: other }) =>
        renameKeys(other, before).map((key) => [key, { group, key: featureKeyOf(other) }]),
      ),
    );
  });
  return renameKeys(folder, after)
    .map((key) => removed.get(key))
    .find(Boolean);
}

/** A formatter changes only spaces, signs and now and then letter case. */
function bareWords(text: string): string {
  return text
    .replace(/^\s*\d+[.)] /gm, "")
    .replace(/[^\p{L}\p{N}]+/gu, "")
    .toLowerCase();
}

/** Tidying up is no work: correcting a finished task, or cancelling or deferring an open one. */
function isEdited({ before, after }: TaskChange): boolean {
  const [old, now] = [before?.task as WrittenTask, after?.task as WrittenTask];
  if (now.status === "done" ? !isTicked({ before, after }) : now.state === "deferred") return false;
  const isReworded = old.title !== now.title && bareWords(old.title) !== bareWords(now.title);
  return isReworded || (["status", "state", "priority", "lane"] as const).some((field) => old[field] !== now[field]);
}

async function haveSameWords(first: string, second: string, project: CommittedProject): Promise<boolean> {
  try {
    const [a, b] = [await project.blobs.read(first), await project.blobs.read(second)];
    return bareWords((await decode(a)).text) === bareWords((await decode(b)).text);
  } catch (error) {
    debug("error", `a spec or plan was taken as changed: ${(error as Error).message}`);
    return false;
  }
}
