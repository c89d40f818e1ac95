import { statSync } from "node:fs";
import { join } from "node:path";
import type { Unit } from "../formats/format.js";
import { pathsOf } from "../formats/reader/units.js";
import { attempt } from "../support/errors.js";
import { readBytes } from "../support/read-file.js";
import { possibleBlobIds } from "./blobs.js";
import { git, ifGitCan } from "./run-git.js";

/** A file on disk, as git would know it. */
export interface DiskVersion {
  path: string;
  /** The committed blob's ID where the file is unchanged. Undefined where it cannot be read. */
  id?: string;
  /** It is unchanged, but git stores it through a filter, so the blob has other bytes. */
  isFiltered?: true;
}

/** Compares the files of some units in `dir` with the commit that is checked out there, given as paths to blob IDs. */
export async function identifyFiles(
  dir: string,
  units: readonly Unit[],
  committed: ReadonlyMap<string, string>,
  hashLength: number,
): Promise<DiskVersion[]> {
  const committedIds = new Set(committed.values());
  const versions = units.flatMap((unit) =>
    pathsOf(unit).map((path): DiskVersion => {
      const ids = attempt(() => possibleBlobIds(readBytes(join(dir, path), unit.format.maxBytes), hashLength)) ?? [];
      const unchanged = ids.find((id) => id === committed.get(path));
      const moved = ids.find((id) => committedIds.has(id));
      return { path, id: unchanged ?? moved ?? ids.at(-1) };
    }),
  );
  const differing = versions.filter(({ path, id }) => id && committed.has(path) && id !== committed.get(path));
  const filtered = await filteredAmong(
    dir,
    differing.map(({ path }) => path),
  );
  // Running the filter would run the repository's program, so the index must vouch for the file instead.
  const staged = await stagedBlobsIfUntouched(dir, filtered);
  return versions.map((version) => {
    const id = staged.get(version.path);
    return id && id === committed.get(version.path) ? { ...version, id, isFiltered: true } : version;
  });
}

/** The attributes by which git stores other bytes than a file has, line ends aside. */
const FILTER_ATTRIBUTES = ["filter", "ident", "working-tree-encoding"];

async function filteredAmong(dir: string, paths: string[]): Promise<Set<string>> {
  if (paths.length === 0) return new Set();
  const input = paths.map((path) => `./${path}\0`).join("");
  const output = await ifGitCan(git(dir, ["check-attr", "-z", "--stdin", ...FILTER_ATTRIBUTES], input));
  // "./tasks.md\0filter\0git-crypt\0"
  const answers = [...(output ?? "").matchAll(/\.\/([^\0]+)\0[^\0]+\0([^\0]*)\0/g)];
  return new Set(answers.flatMap(([, path = "", value]) => (value === "unspecified" || value === "unset" ? [] : path)));
}

// "100644 <id> 0\ttasks.md\0  ctime: 1:2\n  mtime: 1700000000:500\n  dev: …\n  uid: …\n  size: 42\tflags: 0\n"
const INDEX_ENTRY = /^\d+ (\w+) 0\t([^\0]+)\0[^\0]*?mtime: (\d+):(\d+)[^\0]*?size: (\d+)/gm;
const NANOSECONDS_PER_SECOND = 1_000_000_000n;

/** The blob ID in the index of each of `paths` that still has the size and time that git noted there. */
async function stagedBlobsIfUntouched(dir: string, paths: ReadonlySet<string>): Promise<Map<string, string>> {
  const blobs = new Map<string, string>();
  const index = paths.size ? await ifGitCan(git(dir, ["ls-files", "-z", "--stage", "--debug"])) : undefined;
  for (const [, id = "", path = "", seconds = "", nanoseconds = "", size = ""] of index?.matchAll(INDEX_ENTRY) ?? []) {
    const stat = paths.has(path) ? attempt(() => statSync(join(dir, path), { bigint: true })) : undefined;
    if (!stat || stat.size !== BigInt(size) || stat.mtimeNs / NANOSECONDS_PER_SECOND !== BigInt(seconds)) continue;
    // Some builds of git note whole seconds only.
    if (nanoseconds === "0" || stat.mtimeNs % NANOSECONDS_PER_SECOND === BigInt(nanoseconds)) blobs.set(path, id);
  }
  return blobs;
}
