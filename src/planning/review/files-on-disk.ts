import { lstatSync, type Stats } from "node:fs";
import { join } from "node:path";
import type { Task } from "../../backlog/work.js";
import { positionOf } from "../../formats/reader/position.js";
import { attempt } from "../../support/errors.js";
import { below, folderOf, isPrivatePath } from "../../support/paths.js";
import { readStart } from "../../support/read-file.js";
import type { Project } from "../../workspace/discovery/project.js";

/** A longer file is taken to hold real work. */
const PLACEHOLDER_BYTES = 1500;
const MOST_BYTES_READ = 200_000;
const COMMENT_OR_FRAME =
  /^(?:$|\/\/|\/?\*|#(?:$|[\s#!])|--|<!--|"""|<\?php$|(?:import|from|package|using|use) |pass$|\.\.\.$|export \{\};?$|[{}[\]();\s]+$)/;
const PLACEHOLDER_WORDS =
  /\b(?:TODO|TBD)\b|NotImplemented|\b(?:todo|unimplemented)!|\b[Nn]ot (?:yet )?implemented|\b(?:[Pp]laceholder|[Ss]tub)\b(?![=:-])|[Cc]oming soon|(?:[Tt]o|[Ww]ill) be implemented/;

/** Looks up the files that tasks name in one project's checkout. It follows no link. */
export class FilesOnDisk {
  private readonly project: Project;
  private readonly entries = new Map<string, Stats | undefined>();

  constructor(project: Project) {
    this.project = project;
  }

  /** The absolute paths of the files, and of the missing folders, that were looked for. */
  get probed(): string[] {
    return [...this.entries].flatMap(([path, stats]) => (stats?.isDirectory() ? [] : join(this.project.dir, path)));
  }

  find(task: Task, named: string): string | undefined {
    return this.placesOf(task, named).find((path) => this.statsOf(path)?.isFile());
  }

  /** The paths from the project's root that a name may mean. A list in "web/specs" may name its files from "web". */
  placesOf(task: Task, named: string): string[] {
    const way = positionOf(this.project.rules.start, folderOf(task.source.file.path))?.way.join("/");
    return way ? [below(way, named), named] : [named];
  }

  /** Whether a link or another repository stands where the file or one of its folders would be. */
  isOutOfSight(path: string): boolean {
    if (!path) return false;
    return (
      !!this.statsOf(path)?.isSymbolicLink() || !!this.statsOf(`${path}/.git`) || this.isOutOfSight(folderOf(path))
    );
  }

  mentions(path: string, word: string): boolean {
    return path.includes(word) || this.textOf(path).includes(word);
  }

  /** Whether a file that was found is empty, or holds only comments or a note that it is still to be written. */
  isPlaceholder(path: string): boolean {
    const size = this.statsOf(path)?.size ?? 0;
    if (size > PLACEHOLDER_BYTES) return false;
    const text = this.textOf(path);
    return PLACEHOLDER_WORDS.test(text) || text.split("\n").every((line) => COMMENT_OR_FRAME.test(line.trim()));
  }

  statsOf(path: string): Stats | undefined {
    const folder = folderOf(path);
    if (!this.entries.has(path) && (!folder || this.statsOf(folder)?.isDirectory())) {
      const stats = attempt(() => lstatSync(join(this.project.dir, path), { throwIfNoEntry: false }));
      this.entries.set(path, stats);
    }
    return this.entries.get(path);
  }

  private textOf(path: string): string {
    if (isPrivatePath(path)) return "";
    return attempt(() => readStart(join(this.project.dir, path), MOST_BYTES_READ).toString()) ?? "";
  }
}
