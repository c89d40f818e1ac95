import { lstatSync, readdirSync, type Stats } from "node:fs";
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
/** A large folder is judged by its first entries. */
const MOST_ENTRIES_SEEN = 200;
const COMMENT_OR_FRAME =
  /^(?:$|\/\/|\/?\*|#(?:$|[\s#!])|--|<!--|"""|<\?php$|(?:import|from|package|using|use) |pass$|\.\.\.$|export \{\};?$|[{}[\]();\s]+$)/;
const PLACEHOLDER_WORDS =
  /\b(?:TODO|TBD)\b|NotImplemented|\b(?:todo|unimplemented)!|\b[Nn]ot (?:yet )?implemented|\b(?:[Pp]laceholder|[Ss]tub)\b(?![=:-])|[Cc]oming soon|(?:[Tt]o|[Ww]ill) be implemented/;

/** Looks up the files that tasks name in one project's checkout. It follows no link. */
export class FilesOnDisk {
  private readonly project: Project;
  private readonly entries = new Map<string, Stats | undefined>();
  private readonly listed = new Set<string>();

  constructor(project: Project) {
    this.project = project;
  }

  /** The absolute paths of the files and the missing folders that were looked for, and of the folders that were listed. */
  get probed(): string[] {
    return [...this.entries].flatMap(([path, stats]) =>
      stats?.isDirectory() && !this.listed.has(path) ? [] : join(this.project.dir, path),
    );
  }

  find(task: Task, named: string): string | undefined {
    return this.placesOf(task, named).find((path) => this.statsOf(path)?.isFile());
  }

  /** A file that is no placeholder, or for a name that ends in "/" a folder that holds one. */
  findFilled(task: Task, named: string): string | undefined {
    if (named.endsWith("/")) return this.placesOf(task, named).find((path) => this.holdsWork(path.slice(0, -1)));
    const path = this.find(task, named);
    return path && !this.isPlaceholder(path) ? path : undefined;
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
  private isPlaceholder(path: string): boolean {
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

  /** What a folder holds at any depth, the nearest first, without the hidden entries. */
  pathsBelow(folder: string): string[] {
    const paths = [folder];
    for (const path of paths) {
      if (paths.length >= MOST_ENTRIES_SEEN || !this.statsOf(path)?.isDirectory()) continue;
      this.listed.add(path);
      const names = (attempt(() => readdirSync(join(this.project.dir, path))) ?? []).filter((name) => name[0] !== ".");
      paths.push(...names.slice(0, MOST_ENTRIES_SEEN - paths.length).map((name) => below(path, name)));
    }
    return paths.slice(1);
  }

  private holdsWork(folder: string): boolean {
    return this.pathsBelow(folder).some((path) => this.statsOf(path)?.isFile() && !this.isPlaceholder(path));
  }

  textOf(path: string): string {
    if (isPrivatePath(path) || !this.statsOf(path)?.isFile()) return "";
    return attempt(() => readStart(join(this.project.dir, path), MOST_BYTES_READ).toString()) ?? "";
  }
}
