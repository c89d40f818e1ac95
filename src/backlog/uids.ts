import type { TaskFile } from "../formats/task-file.js";
import { hashOf } from "../support/hash.js";
import type { TaskList } from "../tasks/task-list.js";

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

/** The uid of each task of a file. Call it for a project's files in the order of their paths. */
export function uidsOf(project: string, file: TaskFile, { tasks, sections }: TaskList, names: UniqueNames): string[] {
  const prefix = uidPrefix(project, file);
  return tasks.map(({ id, title, section }) => {
    if (id !== null) return names.claim(prefix + id);
    const scope = sections[section]?.scope;
    // No line number, so that adding a line changes no other uid. NFC, since macOS may store a name decomposed.
    const identity = [project, file.path, scope?.section ?? "", scope?.subsection ?? "", title].join("\0").normalize();
    return names.claim(prefix + hashOf(identity, 8));
  });
}
