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
  nameOf,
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
  const isUnread = (folder: string): boolean => !withReadFiles.has(folder);
  // "docs/features/*/tasks.md" and "docs/plans/*.md" stand for lists, and the highest unread folder for all else.
  const siblings = groupBy(files, ({ path }) => `${folderOf(folderOf(path))}/*/${nameOf(path)}`);
  const groupFor = ({ path, glob }: UnreadFile): string => {
    if (!glob) return foldersAbove(path).findLast(isUnread) ?? path;
    const above = folderOf(folderOf(path));
    const alike = `${above}/*/${nameOf(path)}`;
    if (isUnread(above) && (siblings.get(alike)?.length ?? 0) >= FEWEST_FILES_OF_FOLDER) return alike;
    return isUnread(folderOf(path)) ? `${folderOf(path)}/*.md` : path;
  };
  return [...groupBy(files, groupFor)].flatMap(([group, own]) => {
    const [first] = own as [UnreadFile];
    if (own.length < FEWEST_FILES_OF_FOLDER) return own;
    const path = group.split("/*")[0] as string;
    const reason = `${own.length} files, such as ${pathBelow(path, first.path)}: ${first.reason}`;
    return { path, reason, glob: first.glob && group };
  });
}
