import { BlobReader } from "../../git/blob-reader.js";
import { type ChangingCommit, commitsChanging, readChanges } from "../../git/changes.js";
import { listCommits } from "../../git/commits.js";
import { ignoredAmong } from "../../git/known-paths.js";
import { decode } from "../../lists/markdown/decode.js";
import { unique } from "../../support/collections.js";
import { debug } from "../../support/messages.js";
import { nameOf } from "../../support/paths.js";
import type { Repository } from "../../workspace/repository.js";

/** A file, or with a final "/" a folder, that a task list asks for. Both paths are from the top of the repository. */
export interface Request {
  list: string;
  path: string;
  /** As the list spells it. */
  named: string;
  maxListBytes?: number;
}

/** A file came after its task. `commit` added it at the time `at`. Without one, `at` is when the list was begun. */
export interface Arrival {
  commit?: string;
  at: number;
}

/** For each request, how its file arrived, or null where it did not come after the list first named it. */
export async function arrivalsOf(
  repository: Repository,
  tip: string,
  asked: readonly Request[],
): Promise<(Arrival | null)[]> {
  const firstFiles = new Map<string, string | undefined>();
  for (const path of unique(asked.map(({ path }) => path)))
    if (path.endsWith("/")) firstFiles.set(path, await findFirstFile(repository.top, tip, path));
  const requests = asked.map((request) => ({ ...request, path: firstFiles.get(request.path) ?? request.path }));
  const paths = new Set(requests.flatMap(({ list, path }) => [list, path]));
  const history = await commitsChanging(repository.top, tip, [...paths]);
  const versions = versionsByPath(history, paths);
  const found = requests.map(({ list, path }) => {
    const added = versions.get(path)?.[0];
    const listVersions = versions.get(list) ?? [];
    const listBlob = listVersions.findLast(({ index }) => index <= (added?.index ?? Infinity))?.blob;
    const entry = history[(added ?? listVersions[0])?.index ?? -1];
    // A folder with no commit may hold only what git ignores.
    if (path.endsWith("/")) return undefined;
    if (!listBlob || !entry || (added && !isNewIn(entry, path, added.blob))) return undefined;
    return { listBlob, arrival: { commit: added && entry.commit.hash, at: entry.commit.authoredAt } };
  });

  const uncommitted = requests.filter((_, index) => found[index] && !found[index].arrival.commit);
  const ignored = await ignoredAmong(
    repository.top,
    uncommitted.map(({ path }) => path),
  );
  const blobs = new BlobReader(repository);
  blobs.upcoming = () => found.flatMap((entry) => entry?.listBlob ?? []);
  const texts = new Map<string, string>();
  const arrivals: (Arrival | null)[] = [];
  for (const [index, { path, named, maxListBytes }] of requests.entries()) {
    const entry = ignored.has(path) ? undefined : found[index];
    if (entry && !texts.has(entry.listBlob))
      texts.set(entry.listBlob, await readListText(blobs, entry.listBlob, maxListBytes));
    arrivals.push(entry && texts.get(entry.listBlob)?.includes(named) ? entry.arrival : null);
  }
  return arrivals;
}

/** A folder is as old as the first file that was committed in it. */
async function findFirstFile(top: string, tip: string, folder: string): Promise<string | undefined> {
  if (/[\r\n]/.test(folder)) return undefined;
  const pathspec = `:(literal)${folder}`;
  const commits = await listCommits(top, "written", [tip, "--", pathspec]);
  const [changes] = (await readChanges(top, commits.slice(0, 1), [pathspec])).values();
  return changes?.[0]?.path;
}

/** Each path's blobs, oldest first, with their places in `history`. */
function versionsByPath(
  history: ChangingCommit[],
  paths: ReadonlySet<string>,
): Map<string, { index: number; blob?: string }[]> {
  const versions = new Map([...paths].map((path) => [path, [] as { index: number; blob?: string }[]]));
  for (const [index, { changes }] of history.entries())
    for (const { path, after } of changes) versions.get(path)?.push({ index, blob: after });
  return versions;
}

/** A first commit brings in files of any age, and a file that was moved here is not new. */
function isNewIn({ commit, changes }: ChangingCommit, path: string, blob: string | undefined): boolean {
  const name = nameOf(path);
  const isMoved = changes.some((other) => !other.after && (other.before === blob || nameOf(other.path) === name));
  return commit.parents.length > 0 && !isMoved;
}

async function readListText(blobs: BlobReader, id: string, maxBytes: number | undefined): Promise<string> {
  try {
    return (await decode(await blobs.read(id, maxBytes))).text.replace(/\\+/g, "/");
  } catch (error) {
    debug("error", `ignored: ${(error as Error).message}`);
    return "";
  }
}
