import { statSync } from "node:fs";
import { join } from "node:path";
import type { Disk } from "../../formats/format.js";
import { pathsOf } from "../../formats/reader/units.js";
import { decode } from "../../lists/markdown/decode.js";
import { append, groupBy, uniqueBy } from "../../support/collections.js";
import { attempt } from "../../support/errors.js";
import { LIMITS } from "../../support/limits.js";
import {
  below,
  folderOf,
  foldersAbove,
  isPrivatePath,
  isWithin,
  pathBelow,
  relativePath,
} from "../../support/paths.js";
import { readBytes } from "../../support/read-file.js";
import { byCodePoint } from "../../support/text.js";
import { entriesOf, findPath } from "../../workspace/folder-contents.js";
import { isSparse, realPathOr } from "../../workspace/repository.js";
import { archivedFiles } from "../faults.js";
import type { PartInputs } from "../project-part.js";
import type { ProjectWork } from "../work.js";
import type { UnreadFile } from "./unread.js";

/** After these, a file's tasks or some of them are missing. */
const LOSING_FAULTS = new Set(["too-large", "too-deep", "unreadable", "no-tasks", "bad-record"]);
/** Fewer files are named one by one. */
const FEWEST_FILES_OF_FOLDER = 3;

/** Accounts for all in a project that may hold work and is not among its tasks. */
export async function findUnread(inputs: PartInputs): Promise<UnreadFile[]> {
  const work = await inputs.workAsWritten();
  const found: UnreadFile[] = [...work.unread, ...lostToFaults(work)];
  for (const format of inputs.project.tools) {
    const home = format.home?.folder ?? "";
    const other = (await format.ownFiles.findOtherWork?.(diskOf(inputs, home))) ?? [];
    append(
      found,
      other.map(({ path, reason }) => ({ path: below(home, path), reason })),
    );
  }
  const lookAlikes = inputs.project.otherFiles.length
    ? await (await import("./look-into.js")).lookIntoOtherFiles(inputs, work)
    : [];
  append(found, byFolder([...lookAlikes, ...(await hiddenBySparseCheckout(inputs))], work));
  return uniqueBy(found, ({ path, reason }) => `${path} ${reason}`).sort((a, b) => byCodePoint(a.path, b.path));
}

function lostToFaults(work: ProjectWork): UnreadFile[] {
  const archived = archivedFiles(work);
  const faults = work.diagnostics.filter(({ code, file }) => LOSING_FAULTS.has(code) && !archived.has(file));
  return uniqueBy(faults, ({ file }) => file).map(({ file, message }) => ({
    path: pathBelow(work.project.path, file) ?? file,
    reason: message.replace(/^not read: /, ""),
  }));
}

/** All that a format looks at becomes an input of the part. No link leads out of the project. */
function diskOf(inputs: PartInputs, home: string): Disk {
  const { dir } = inputs.project;
  const locate = (path: string): string | undefined => {
    const absolute = join(dir, findPath(dir, below(home, path)) ?? below(home, path));
    inputs.dependOn([absolute]);
    const real = realPathOr(absolute);
    return isWithin(dir, real) && !isPrivatePath(relativePath(dir, real)) ? real : undefined;
  };
  return {
    modifiedAt: (path) => attempt(() => statSync(locate(path) ?? "", { throwIfNoEntry: false }))?.mtimeMs,
    namesIn: (folder) => entriesOf(locate(folder) ?? "").map(({ name }) => name),
    async readText(path) {
      const bytes = attempt(() => readBytes(locate(path) ?? "", LIMITS.settingsBytes));
      return bytes && (await decode(bytes)).text;
    },
  };
}

async function hiddenBySparseCheckout(inputs: PartInputs): Promise<UnreadFile[]> {
  const repository = inputs.portfolio.checkoutOf(inputs.project)?.repository;
  if (!repository) return [];
  inputs.dependOn([join(repository.gitDir, "info", "sparse-checkout")]);
  if (!isSparse(repository)) return [];
  inputs.dependOn([join(repository.gitDir, "index")]);
  const hidden = await (await import("../../git/sparse.js")).hiddenTaskFiles(inputs.project);
  return hidden.map((path) => ({
    path,
    reason: "a sparse checkout hides it; add its folder with `git sparse-checkout add`",
  }));
}

/** Lets a folder stand for many files, where none of its files is read. */
function byFolder(files: UnreadFile[], { project }: ProjectWork): UnreadFile[] {
  const withReadFiles = new Set(["", ...project.units.flatMap(pathsOf).flatMap(foldersAbove)]);
  // A list's own folder says the most. For the rest it is the highest folder in which nothing is read.
  const folderFor = ({ path, glob }: UnreadFile): string =>
    (glob ? [folderOf(path)] : foldersAbove(path)).findLast((folder) => !withReadFiles.has(folder)) ?? path;
  return [...groupBy(files, folderFor)].flatMap(([path, own]) => {
    const [{ reason, glob }] = own as [UnreadFile];
    if (own.length < FEWEST_FILES_OF_FOLDER) return own;
    const first = pathBelow(path, own[0]?.path ?? "");
    return { path, reason: `${own.length} files, such as ${first}: ${reason}`, glob: glob && `${folderOf(glob)}/*.md` };
  });
}
