import { lstatSync, realpathSync } from "node:fs";
import { join, posix } from "node:path";
import type { Located, TaskFormat } from "../../formats/format.js";
import type { LayoutRules } from "../../formats/reader/task-file.js";
import { companionsOf, type FormatGlob, globsOfFormat, placeOf } from "../../formats/reader/units.js";
import { decode } from "../../lists/markdown/decode.js";
import { append, groupBy, unique } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { attempt, causeOf } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";
import { below, isPrivatePath, isWithin, relativePath } from "../../support/paths.js";
import { readBytes } from "../../support/read-file.js";

/** Finds the files that the formats' globs name in one project. Paths are from its root. */
export class FormatFiles {
  readonly diagnostics: Diagnostic[] = [];
  private readonly dir: string;
  private readonly topNames: ReadonlySet<string>;

  /** `topNames` are the entries at the project's root. A glob that starts with none of them costs nothing. */
  constructor(dir: string, topNames: ReadonlySet<string>) {
    this.dir = dir;
    this.topNames = topNames;
  }

  /** What the settings of each format say about where its files are. */
  async locate(formats: readonly TaskFormat[]): Promise<LayoutRules["located"]> {
    const located: LayoutRules["located"] = {};
    for (const { name, settings } of formats) {
      if (!settings?.files.some((glob) => this.mayMatch(glob))) continue;
      for (const path of await this.find(settings.files.map((glob) => ({ folder: "", glob })))) {
        try {
          const { text } = await decode(readBytes(join(this.dir, path), LIMITS.settingsBytes));
          const found = this.insideOnly(await settings.locate(text, path), path);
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
  async match(rules: LayoutRules): Promise<Map<string, TaskFormat>> {
    const matched = new Map<string, TaskFormat>();
    for (const format of rules.formats) {
      const globs = globsOfFormat(format, rules).filter(({ folder, glob }) => this.mayMatch(below(folder, glob)));
      const paths = globs.length ? await this.find(globs) : [];
      if (paths.length) append(paths, await this.find(companionsOf(format)));
      for (const path of paths) {
        if (!matched.has(path) && !rules.excludes?.(path) && placeOf(path, format)) matched.set(path, format);
      }
    }
    return matched;
  }

  private mayMatch(glob: string): boolean {
    const slash = glob.indexOf("/");
    return this.topNames.has(slash < 0 ? glob : glob.slice(0, slash));
  }

  private async find(globs: FormatGlob[]): Promise<string[]> {
    const paths: string[] = [];
    const split = globs.map(splitAtWildcard).filter(({ folder }) => this.mayMatch(folder));
    for (const [base, own] of groupBy(split, ({ folder }) => folder)) {
      const stats = attempt(() => lstatSync(join(this.dir, base), { throwIfNoEntry: false }));
      if (!stats || !this.staysInside(base)) continue;
      const patterns = own.map(({ glob }) => glob).filter(Boolean);
      if (patterns.length < own.length && !stats.isDirectory()) paths.push(base);
      if (patterns.length === 0) continue;
      // Loaded only for a project that has a format's folder.
      const { findFormatFiles } = await import("./find-format-files.js");
      const { files, links, failure } = findFormatFiles(join(this.dir, base), patterns);
      if (failure) this.report("unreadable", base, `cannot read all of this folder: ${failure}`);
      const inBase = (path: string): string => below(base, path);
      append(paths, [...files.map(inBase), ...links.map(inBase).filter((link) => this.staysInside(link))]);
    }
    return unique(paths).sort();
  }

  private staysInside(path: string): boolean {
    try {
      const target = realpathSync.native(join(this.dir, path));
      if (isWithin(this.dir, target) && !isPrivatePath(relativePath(this.dir, target))) return true;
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

/** "a/b/*.md" starts from the folder "a/b". A path with no wildcard leaves no glob. */
function splitAtWildcard({ folder, glob }: FormatGlob): FormatGlob {
  const names = glob.split("/");
  const first = names.findIndex((name) => /[*?[{(]/.test(name));
  const plain = first < 0 ? names.length : first;
  return { folder: below(folder, names.slice(0, plain).join("/")), glob: names.slice(plain).join("/") };
}
