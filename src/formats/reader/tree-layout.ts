import { getOrCreate, groupBy, unique } from "../../support/collections.js";
import { below, firstNameOf, folderOf, nameOf, pathBelow } from "../../support/paths.js";
import type { TaskFormat, Unit } from "../format.js";
import { FORMATS } from "../formats.js";
import { matchesGlob, withoutBraces } from "./glob.js";
import { foldersOfPaths, layoutOf } from "./layout.js";
import { positionOf } from "./position.js";
import { type LayoutRules, taskFileAt } from "./task-file.js";
import { companionsOf, type FormatGlob, globsOfFormat, placeOf, unitsOf } from "./units.js";

const DOCUMENT_NAMES = new Set(FORMATS.flatMap(({ roots }) => (roots ? [...roots.specFiles, ...roots.planFiles] : [])));

/** Finds a project's units among the paths of a git tree, by the rules that found them in its checkout. */
export class TreeLayout {
  private readonly rules: LayoutRules;
  /** By the name that they start with, so that most paths meet no glob. */
  private readonly globs: Map<string, (FormatGlob & { format: TaskFormat })[]>;
  private readonly groups = new Map<string, string | undefined>();
  private readonly formats = new Map<string, TaskFormat | undefined>();
  private readonly documents = new Map<string, boolean>();

  constructor(rules: LayoutRules) {
    this.rules = rules;
    const globs = rules.formats.flatMap((format) =>
      [...globsOfFormat(format, rules), ...companionsOf(format)].map((glob) => ({ ...glob, format })),
    );
    this.globs = groupBy(globs, ({ folder, glob }) => firstNameOf(below(folder, glob)));
  }

  /**
   * Paths of one group are enough to read their tasks: a unit, or in a task root one folder of it.
   * Undefined for a path that has nothing to do with tasks.
   */
  groupOf(path: string): string | undefined {
    if (!this.groups.has(path)) this.groups.set(path, this.findGroup(path));
    return this.groups.get(path);
  }

  unitsOf(all: Iterable<string>): Unit[] {
    const paths = [...all].filter((path) => this.groupOf(path) !== undefined);
    const matched = new Map<string, TaskFormat>();
    for (const path of paths) {
      const format = this.formatOf(path);
      if (format) matched.set(path, format);
    }
    return unitsOf(layoutOf(foldersOfPaths(paths, this.rules.start), this.rules), matched, this.rules);
  }

  /** Whether a path of some group is only a spec or plan. */
  isDocument(path: string): boolean {
    const compute = (): boolean => {
      const format = this.formatOf(path);
      return format ? (format.isDocument?.(path) ?? false) : !taskFileAt(path, this.rules);
    };
    return getOrCreate(this.documents, path, compute);
  }

  /** Globs for the names of all files that may count, to narrow what git is asked. Undefined where any may. */
  fileNames(): string[] | undefined {
    if (this.rules.includes) return undefined;
    const names = [...this.globs.values()].flat().flatMap(({ glob }) => withoutBraces(nameOf(glob)));
    return unique(["*.md", ...names.filter((name) => !name.endsWith(".md"))]);
  }

  private findGroup(path: string): string | undefined {
    if (this.rules.excludes?.(path)) return undefined;
    const format = this.formatOf(path);
    if (format) return placeOf(path, format);
    const position = positionOf(this.rules.start, folderOf(path));
    const isDocument = position?.root && DOCUMENT_NAMES.has(nameOf(path).toLowerCase());
    return isDocument || taskFileAt(path, this.rules, position) ? `${folderOf(path)}/` : undefined;
  }

  /** The format whose globs match a path. Undefined for the files in task roots. */
  formatOf(path: string): TaskFormat | undefined {
    const globs = this.globs.get(firstNameOf(path));
    if (globs && !this.formats.has(path)) {
      const match = globs.find(({ folder, glob, format }) => {
        const inside = pathBelow(folder, path);
        return inside !== undefined && matchesGlob(glob, inside) && placeOf(path, format) !== undefined;
      });
      this.formats.set(path, match?.format);
    }
    return this.formats.get(path);
  }
}
