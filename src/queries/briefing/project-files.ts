import { realpathSync } from "node:fs";
import { join } from "node:path";
import { once } from "../../support/async.js";
import { attempt } from "../../support/errors.js";
import { below, foldersAbove, isPrivatePath, isWithin, relativePath } from "../../support/paths.js";
import type { Project } from "../../workspace/discovery/project.js";
import { entriesOf } from "../../workspace/folder-contents.js";

/** Looks for files that the scan does not know. Paths are from the project's root, and never lead out of it. */
export class ProjectFiles {
  readonly dir: string;
  private readonly listAll: () => Promise<string[]>;
  private readonly onLook?: (path: string) => void;

  /** `onLook` hears of each absolute path whose change, coming or going would change an answer. */
  constructor({ dir, rules }: Project, onLook?: (path: string) => void) {
    this.dir = dir;
    this.onLook = onLook;
    this.listAll = once(
      async () => (await (await import("../../analysis/inventory.js")).Inventory.take(dir, rules.excludes)).paths,
    );
  }

  has(path: string): boolean {
    this.onLook?.(join(this.dir, path));
    const real = attempt(() => realpathSync.native(join(this.dir, path)));
    return real !== undefined && isWithin(this.dir, real) && !isPrivatePath(relativePath(this.dir, real));
  }

  /** "cart.ts" means "src/cart.ts" where no other file has that name. */
  async findByEnding(ending: string): Promise<string | undefined> {
    const [path, other] = (await this.listAll()).filter((one) => one.endsWith(`/${ending}`));
    return path && !other && this.has(path) ? path : undefined;
  }

  /** GSD and BMAD keep the requirements of all features in one place, above or beside the file with the task. */
  findRequirements(format: string, taskFile: string): string[] {
    const search = (folder: string): string[] => {
      if (format === "gsd") return folder.includes(".planning") ? this.named(folder, /^requirements\.md$/i) : [];
      const planning = below(folder, "planning-artifacts");
      const dated = this.named(below(planning, "prds"), /^prd/i);
      // Of several PRDs, each has an FR-1.
      const folders = [...(dated.length === 1 ? dated : []), planning, folder];
      return [/^prd\.md$/i, /^epics\.md$/i].flatMap((name) => folders.flatMap((one) => this.named(one, name)));
    };
    for (const folder of ["gsd", "bmad"].includes(format) ? foldersAbove(taskFile) : []) {
      const found = search(folder);
      if (found.length) return found;
    }
    return [];
  }

  private named(folder: string, pattern: RegExp): string[] {
    const entries = this.has(folder) ? entriesOf(join(this.dir, folder)) : [];
    return entries
      .flatMap(({ name }) => (pattern.test(name) ? below(folder, name) : []))
      .filter((path) => this.has(path));
  }
}
