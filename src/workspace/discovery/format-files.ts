import type { Dirent } from "node:fs";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import type { Located, TaskFormat } from "../../formats/format.js";
import { FORMATS } from "../../formats/formats.js";
import { matchesGlob } from "../../formats/reader/glob.js";
import { placeFormat } from "../../formats/reader/place-format.js";
import type { LayoutRules } from "../../formats/reader/task-file.js";
import {
  companionsOf,
  type FormatGlob,
  formatKey,
  fromHome,
  globsOfFormat,
  placeOf,
} from "../../formats/reader/units.js";
import { decode } from "../../lists/markdown/decode.js";
import { append, getOrCreate, unique } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { causeOf, errnoOf } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";
import { below, firstNameOf, isPrivatePath, isWithin, pathBelow, relativePath } from "../../support/paths.js";
import { readBytes } from "../../support/read-file.js";
import { realPathOr } from "../repository.js";
import { isFolder } from "../root.js";

/** A tracker below one of these is a sample, or belongs to another program. */
const NO_PACKAGE = /(?:^|\/)(?:\.[^/]*|_*tests?_*|e2e|samples?|demos?|evals?|benchmarks?)(?:\/|$)/i;
const NEVER_LISTED = new Set([".git", "node_modules"]);
const FIRST_NAMES = new Set(
  FORMATS.flatMap(({ markers = [], ownFiles }) => [...markers, ...ownFiles.folders].map(firstNameOf)),
);

/** Finds the files that the formats' globs name in one project, in any letter case. Paths are from its root. */
export class FormatFiles {
  readonly diagnostics: Diagnostic[] = [];
  private readonly dir: string;
  /** The folders that the walk has listed, and then those that were needed beyond them. */
  private readonly listings: Map<string, Dirent[]>;
  /** By a name in lower case, the folders of the walk that hold it. */
  private readonly holders = new Map<string, string[]>();

  private readonly links = new Set<string>();

  constructor(dir: string, walked: ReadonlyMap<string, Dirent[]>) {
    this.dir = dir;
    this.listings = new Map(walked);
    for (const [folder, entries] of walked) {
      for (const { name } of entries)
        if (FIRST_NAMES.has(name.toLowerCase())) getOrCreate(this.holders, name.toLowerCase(), () => []).push(folder);
    }
  }

  /** Each format at the project's root, and then each tracker again in every package that has its marker. */
  placeFormats(formats: readonly TaskFormat[]): TaskFormat[] {
    const atRoot = formats.map((format) => (format.roots ? format : placeFormat(format)));
    const inPackages = formats.flatMap((format) => {
      const packages = (format.roots ? [] : (format.markers ?? [])).flatMap((marker) =>
        this.holdersOf(marker).filter(
          (folder) => folder && !NO_PACKAGE.test(folder) && this.spellings(folder, marker).length,
        ),
      );
      return unique(packages)
        .sort()
        .map((folder) => placeFormat(format, folder));
    });
    return [...atRoot, ...inPackages];
  }

  /** The folders of a format's tool that are there. Those of a tool with task roots may lie in any package. */
  ownFolders(format: TaskFormat, { located }: LayoutRules): string[] {
    const named = format.ownFiles.folders.flatMap((folder) =>
      (format.roots ? this.holdersOf(folder) : [format.home?.folder ?? ""]).flatMap((home) =>
        this.spellings(home, folder),
      ),
    );
    const moved = located[formatKey(format)]?.folders ?? [];
    return unique([...named, ...moved]).filter((folder) => isFolder(join(this.dir, folder)) && this.isInside(folder));
  }

  /** All files at any depth, but for the folders that `owner` knows to hold no tasks. It follows no link. */
  filesBelow(folder: string, owner?: TaskFormat, levels: number = LIMITS.folderDepth): string[] {
    const inside = pathBelow(owner?.home?.folder ?? "", folder);
    const isKnown = owner?.ownFiles.withoutTasks.some(
      (glob) => glob.endsWith("/**") && matchesGlob(glob, `${inside}/any`),
    );
    if (isKnown || levels === 0) return [];
    return this.list(folder).flatMap((entry) => {
      const path = below(folder, entry.name);
      if (entry.isDirectory()) return NEVER_LISTED.has(entry.name) ? [] : this.filesBelow(path, owner, levels - 1);
      return owner && !entry.isFile() ? [] : path;
    });
  }

  /** What the settings of each format say about where its files are. */
  async locate(formats: readonly TaskFormat[]): Promise<LayoutRules["located"]> {
    const located: LayoutRules["located"] = {};
    for (const format of formats) {
      const { settings, home } = format;
      if (!settings) continue;
      const name = formatKey(format);
      for (const path of this.find(fromHome(format, settings.files))) {
        try {
          const { text } = await decode(readBytes(join(this.dir, path), LIMITS.settingsBytes));
          const found = this.insideOnly(await settings.locate(text, path), path);
          if (home?.folder) found.folders = found.folders?.map((folder) => below(home.folder, folder));
          for (const kind of Object.keys(found) as (keyof Located)[])
            located[name] = {
              ...located[name],
              [kind]: unique([...(located[name]?.[kind] ?? []), ...(found[kind] ?? [])]),
            };
        } catch (error) {
          this.report("bad-settings", path, `not followed: ${causeOf(error)}`);
        }
      }
    }
    return located;
  }

  /** The format of each file. */
  match(rules: LayoutRules): Map<string, TaskFormat> {
    const matched = new Map<string, TaskFormat>();
    for (const format of rules.formats) {
      const paths = this.find(globsOfFormat(format, rules));
      if (paths.length) append(paths, this.find(companionsOf(format)));
      for (const path of paths) {
        if (!matched.has(path) && !rules.excludes?.(path) && placeOf(path, format)) matched.set(path, format);
      }
    }
    return matched;
  }

  private find(globs: FormatGlob[]): string[] {
    const paths = new Set<string>();
    for (const { folder, glob } of globs) {
      // "a/b/*.md" is looked for in "a/b".
      const names = glob.split("/");
      const firstWildcard = names.findIndex((name) => /[*[{]/.test(name));
      const start = firstWildcard < 0 ? glob : names.slice(0, firstWildcard).join("/");
      const levels = glob.includes("**") ? LIMITS.folderDepth : names.length - firstWildcard;
      for (const base of this.spellings(folder, start).filter((path) => this.staysInside(path))) {
        if (firstWildcard < 0 && !isFolder(join(this.dir, base))) paths.add(base);
        for (const path of firstWildcard < 0 ? [] : this.filesBelow(base, undefined, levels)) {
          if (!matchesGlob(glob, pathBelow(folder, path) as string)) continue;
          if (!this.links.has(path) || this.staysInside(path)) paths.add(path);
        }
      }
    }
    return [...paths].sort();
  }

  /** The paths that are `path` below `folder`, in any letter case. */
  private spellings(folder: string, path: string): string[] {
    let found = [folder];
    for (const name of path ? path.toLowerCase().split("/") : []) {
      found = found.flatMap((above) =>
        this.list(above).flatMap((entry) => (entry.name.toLowerCase() === name ? below(above, entry.name) : [])),
      );
    }
    return folder && !path && !existsSync(join(this.dir, folder)) ? [] : found;
  }

  private holdersOf(path: string): string[] {
    return this.holders.get(firstNameOf(path)) ?? [];
  }

  private list(folder: string): Dirent[] {
    const entries = getOrCreate(this.listings, folder, () => {
      try {
        return readdirSync(join(this.dir, folder), { withFileTypes: true });
      } catch (error) {
        if (errnoOf(error) !== "ENOTDIR" && errnoOf(error) !== "ENOENT")
          this.report("unreadable", folder, `cannot read this folder: ${causeOf(error)}`);
        return [];
      }
    });
    for (const entry of entries) if (entry.isSymbolicLink()) this.links.add(below(folder, entry.name));
    return entries;
  }

  private isInside(path: string): boolean {
    const target = realPathOr(join(this.dir, path));
    return isWithin(this.dir, target) && !isPrivatePath(relativePath(this.dir, target));
  }

  private staysInside(path: string): boolean {
    try {
      statSync(join(this.dir, path));
      if (this.isInside(path)) return true;
      this.report("link-outside", path, "this link leads out of the project, and was not followed");
    } catch (error) {
      this.report("unreadable", path, `cannot follow this link: ${causeOf(error)}`);
    }
    return false;
  }

  private insideOnly(located: Located, settingsFile: string): Located {
    const isInside = (path: string): boolean => {
      const leadsOut = /^(?:\.\.(?:\/|$)|\/|[a-z]:|~)/i.test(path) || isPrivatePath(path);
      if (leadsOut) this.report("bad-settings", settingsFile, `${path} is not inside the project, and was not read`);
      return !leadsOut && path !== ".";
    };
    const tidy = (path: string): string => posix.normalize(path.replaceAll("\\", "/")).replace(/(?<=.)\/$/, "");
    const lists = Object.entries(located) as [string, string[] | undefined][];
    return Object.fromEntries(lists.map(([kind, paths = []]) => [kind, unique(paths.map(tidy)).filter(isInside)]));
  }

  private report(code: string, file: string, message: string): void {
    if (!this.diagnostics.some((known) => known.file === file && known.message === message))
      this.diagnostics.push({ code, file, line: 1, message });
  }
}
