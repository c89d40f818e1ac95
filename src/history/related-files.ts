import type { TaskFormat } from "../formats/format.js";
import { type FileSource, type LoadOptions, parseFile } from "../formats/reader/load-unit.js";
import type { FileChange } from "../git/changes.js";

/** Subtasks are seldom nested deeper. Where they are, reading all files costs less than following them. */
const MOST_ROUNDS = 5;

interface Linked {
  blob: string;
  /** See `TaskFormat.linksOf`. */
  links: string[] | undefined;
}

/** In a tracker with a file for each task, finds the few files that it takes to tell what a commit did. */
export class RelatedFiles {
  private readonly sourceFor: (files: ReadonlyMap<string, string>) => FileSource;
  private readonly options: LoadOptions;
  /** The version of each path that was seen last. */
  private readonly known = new Map<string, Linked>();

  constructor(sourceFor: RelatedFiles["sourceFor"], options: LoadOptions) {
    this.sourceFor = sourceFor;
    this.options = options;
  }

  /** Of `files`, the settings and all that is linked to a changed task. Undefined where all must be read. */
  async find(
    format: TaskFormat,
    files: ReadonlyMap<string, string>,
    changes: readonly FileChange[],
  ): Promise<Map<string, string> | undefined> {
    // Where tasks lie in two folders, as in "backlog/" and ".backlog/", the other files decide which one counts.
    const folder = `${changes[0]?.path.split("/", 1)[0]}/`;
    const names = new Set<string>();
    for (const { path, before, after } of changes) {
      for (const blob of [before ?? [], after ?? []].flat()) {
        const links = (await this.parse(format, path, blob))?.links;
        if (!links || !path.startsWith(folder)) return undefined;
        for (const name of links) names.add(name);
      }
    }

    const changed = new Set(changes.map(({ path }) => path));
    const related = new Map<string, string>();
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const namesBefore = names.size;
      for (const [path, blob] of files) {
        if (changed.has(path)) continue;
        const known = this.known.get(path);
        const file = known?.blob === blob ? known : await this.parse(format, path, blob);
        if (!file || (file.links && !path.startsWith(folder))) return undefined;
        if (file.links && !file.links.some((name) => names.has(name))) continue;
        related.set(path, blob);
        for (const name of file.links ?? []) names.add(name);
      }
      if (names.size === namesBefore) return related;
    }
    return undefined;
  }

  /** Undefined for a version that cannot be read. Reading the whole tracker then reports the gap. */
  private async parse(format: TaskFormat, path: string, blob: string): Promise<Linked | undefined> {
    const source = this.sourceFor(new Map([[path, blob]]));
    const doc = await parseFile({ format, path }, source, this.options).catch(() => undefined);
    if (doc === undefined) return undefined;
    const file = { blob, links: format.linksOf?.(doc) };
    this.known.set(path, file);
    return file;
  }
}
