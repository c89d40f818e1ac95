import type { FeatureFolder, TaskFile } from "../formats/format.js";
import { decode } from "../markdown/decode.js";
import { lastingName } from "../reader/position.js";
import { debug } from "../support/debug.js";
import type { WrittenTask } from "../tasks/task-list.js";
import type { Comparison } from "./commit-events.js";
import type { CommittedProject, Reading } from "./committed-project.js";
import type { Occurrence, TaskChange } from "./compare-versions.js";

/** What is live or idle: a feature, a tracker, or a list that belongs to no feature. */
export interface Subject {
  /** See `TreeLayout.groupOf`. A feature with files in several folders is one subject for each. */
  group: string;
  key: string;
}

/** "ticked" is for a task that was open before. One that arrives ticked is "added". */
export type ChangeKind = "ticked" | "added" | "edited";

export function subjectKeyOf(file: TaskFile, task: Pick<WrittenTask, "feature">): string {
  const feature = task.feature ?? file.feature;
  return file.format.liveAsWhole ? "" : feature === undefined ? `file ${file.path}` : `feature ${feature}`;
}

export function featureKeyOf({ format, name }: FeatureFolder): string {
  return format.liveAsWhole ? "" : `feature ${name}`;
}

/**
 * What a commit did to a subject. Where it only renamed or reformatted it, `former` is the subject as it was before.
 */
export async function changeTo(
  subject: Subject,
  { before, after, tasks, hasGaps }: Comparison,
  project: CommittedProject,
): Promise<{ kind: ChangeKind } | { former: Subject }> {
  if (hasGaps) return { kind: "edited" };
  const own = tasks.filter((change) => change.after && isSame(subjectOf(change.after), subject));
  const work = own.filter((change) => !change.after?.task.criterion);
  if (work.some((change) => change.before?.task.status === "open" && change.after?.task.status === "done"))
    return { kind: "ticked" };
  if (own.some((change) => !change.before)) return { kind: "added" };
  if (own.some(isEdited)) return { kind: "edited" };

  const folders = foldersOf(subject, after);
  const moved = own.map((change) => subjectOf(change.before as Occurrence)).find((other) => !isSame(other, subject));
  const isNew = folders.length > 0 && foldersOf(subject, before).length === 0;
  const former = isNew || folders.length === 0 ? (moved ?? renamedFrom(folders, before, after) ?? subject) : subject;
  const formerFolders = foldersOf(former, before);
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

function subjectOf({ version, task }: Occurrence): Subject {
  return { group: version.group, key: subjectKeyOf(version.file, task) };
}

function isSame(a: Subject, b: Subject): boolean {
  return a.group === b.group && a.key === b.key;
}

function foldersOf(subject: Subject, { features }: Reading): FeatureFolder[] {
  return features
    .filter(({ group, folder }) => isSame({ group, key: featureKeyOf(folder) }, subject))
    .map(({ folder }) => folder);
}

/** For a feature without tasks: one that is gone now, and had the same spec, plan or name. */
function renamedFrom([folder]: FeatureFolder[], before: Reading, after: Reading): Subject | undefined {
  if (!folder) return undefined;
  const documentsOf = ({ spec, plan }: FeatureFolder, { blobs }: Reading): string[] =>
    [spec, plan].flatMap((path) => blobs.get(path ?? "") ?? []);
  const documents = documentsOf(folder, after);
  const found = before.features.find(
    ({ folder: other }) =>
      !after.features.some((still) => still.folder.dir === other.dir && still.folder.name === other.name) &&
      (lastingName(other.name) === lastingName(folder.name) ||
        documentsOf(other, before).some((id) => documents.includes(id))),
  );
  return found && { group: found.group, key: featureKeyOf(found.folder) };
}

/** A formatter changes only spaces, signs and now and then letter case. */
function wordsOf(text: string): string {
  return text
    .replace(/^\s*\d+[.)] /gm, "")
    .replace(/[^\p{L}\p{N}]+/gu, "")
    .toLowerCase();
}

function isEdited({ before, after }: TaskChange): boolean {
  const [old, now] = [before?.task as WrittenTask, after?.task as WrittenTask];
  const isReworded = old.title !== now.title && wordsOf(old.title) !== wordsOf(now.title);
  return isReworded || (["status", "state", "priority", "lane"] as const).some((field) => old[field] !== now[field]);
}

async function haveSameWords(first: string, second: string, project: CommittedProject): Promise<boolean> {
  try {
    const [a, b] = [await project.bytesOf(first), await project.bytesOf(second)];
    return wordsOf((await decode(a)).text) === wordsOf((await decode(b)).text);
  } catch (error) {
    debug("error", `a spec or plan was taken as changed: ${(error as Error).message}`);
    return false;
  }
}
