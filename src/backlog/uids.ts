import type { TaskFile, TaskFormat } from "../formats/format.js";
import type { TaskList } from "../lists/task-list.js";
import { hashOf } from "../support/hash.js";

/** Hands out each name once: the later ones get ~2, ~3. */
export class UniqueNames {
  private readonly uses = new Map<string, number>();

  claim(wanted: string): string {
    let uses = this.uses.get(wanted);
    if (uses === undefined) {
      this.uses.set(wanted, 1);
      return wanted;
    }
    while (this.uses.has(`${wanted}~${++uses}`));
    this.uses.set(wanted, uses).set(`${wanted}~${uses}`, 1);
    return `${wanted}~${uses}`;
  }
}

export function uidPrefix(project: string, { uidPath }: TaskFile): string {
  return `${project}#${uidPath && `${uidPath}/`}`;
}

/** The uid of each task of a list. Call it for a project's lists in `claimOrderOf`. */
export function uidsOf(project: string, file: TaskFile, list: TaskList, names: UniqueNames): string[] {
  return wantedUidsOf(project, file, list).map((uid) => names.claim(uid));
}

/** The same, before equal ones are told apart. */
export function wantedUidsOf(project: string, file: TaskFile, { tasks, sections }: TaskList): string[] {
  const listPrefix = uidPrefix(project, file);
  return tasks.map(({ id, title, section, feature }) => {
    const prefix = feature === undefined ? listPrefix : `${project}#${feature}/`;
    if (id !== null) return prefix + id;
    const scope = sections[section]?.scope;
    // No line number, so that adding a line changes no other uid. NFC, since macOS may store a name decomposed.
    const identity = [project, file.path, scope?.section ?? "", scope?.subsection ?? "", title].join("\0").normalize();
    return prefix + hashOf(identity, 8);
  });
}

/** The order in which lists claim their uids. Markdown lists in task roots go first, so no tracker takes one of theirs. */
export function claimOrderOf(format: TaskFormat, path: string): string {
  return `${format.roots ? 0 : 1}${path}`;
}
