import { groupBy } from "../support/collections.js";
import { hashOf } from "../support/hash.js";
import { nameOf } from "../support/paths.js";
import { cut } from "../support/text.js";

/** Taken by INDEX.md, or by a device on Windows. */
const RESERVED = /^(?:index|con|prn|aux|nul|com\d|lpt\d)$/;

const fold = (stem: string): string => stem.normalize().toLowerCase();

/** The names that a project's report files can have, without the extension, shortest first. */
export function possibleStems(project: string): string[] {
  const safe = (name: string): string => cut(name.replace(/[\p{Cc}/\\:*?"<>|]/gu, "-"), 70);
  const grouped = safe(project.includes("/") ? project : `projects/${project}`);
  return [safe(nameOf(project)), grouped, `${grouped}-${hashOf(project, 6)}`];
}

/** For each project, the shortest stem that no other could have, on a file system that ignores letter case too. */
export function reportStems(projects: readonly string[]): Map<string, string> {
  const stems = new Map<string, string>();
  const taken = new Set<string>();
  for (const length of [0, 1, 2]) {
    const stemOf = (project: string): string => possibleStems(project)[length] as string;
    for (const [key, [project, rival]] of groupBy(
      projects.filter((name) => !stems.has(name)),
      (name) => fold(stemOf(name)),
    )) {
      if (project === undefined || rival !== undefined || taken.has(key) || RESERVED.test(key)) continue;
      stems.set(project, stemOf(project));
      taken.add(key);
    }
  }
  return stems;
}

/** For a checkout from outside the workspace, which must not take the files of a project inside it. */
export function spareStem(project: string, stems: ReadonlyMap<string, string>): string {
  const taken = new Set([...stems.values()].map(fold));
  return possibleStems(project).find((stem) => !taken.has(fold(stem)) && !RESERVED.test(fold(stem))) as string;
}
