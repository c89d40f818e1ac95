import type { TaskFormat } from "../../formats/format.js";
import { FORMATS } from "../../formats/formats.js";
import { matchesGlob } from "../../formats/reader/glob.js";
import type { LayoutRules } from "../../formats/reader/task-file.js";
import { formatAt, isArchived } from "../../formats/reader/task-file.js";
import { liesInArchive } from "../../formats/shared/archive.js";
import { TASK_FILE_NAME } from "../../formats/shared/task-root-format.js";
import { below, folderOf, nameOf, pathBelow } from "../../support/paths.js";
import type { FormatFiles } from "./format-files.js";
import type { OtherFile } from "./project.js";
import type { Walk } from "./walk.js";

/** Text in which a tool may keep tasks, also as "tasks.json.old" or with no ending at all. */
const DATA_NAME = /\.(?:md|markdown|mdx|txt|jsonl?|ndjson|ya?ml|toml|bak|old|orig)(?![a-z])|^[^.]+$/i;
const LIST_NAME_IN_ROOT = /\.(?:md|markdown|mdx|txt)(?![a-z])|task/i;
/** The prompts of agents, forms to fill in, and texts that are the product itself. Most hidden folders hold such. */
const ASIDE_FOLDER =
  /^(?:\.(?!github$).*|prompts?|commands|skills|agents|plugins|rules|instructions|chatmodes|.*templates?|tests?|e2e|content|blog|_posts|references?)$/i;

/** The files that may hold work although no rule reads them, and the formats whose folders the project has. */
export function findOtherFiles(
  found: Walk,
  formatFiles: FormatFiles,
  rules: LayoutRules,
): { otherFiles: OtherFile[]; tools: TaskFormat[] } {
  const owners = new Map<string, TaskFormat | undefined>();
  const tools: TaskFormat[] = [];
  const toolFolders: string[] = [];
  const add = (path: string, owner: TaskFormat): void => {
    const inside = pathBelow(owner.home?.folder ?? "", path) ?? path;
    if (!owner.ownFiles.withoutTasks.some((glob) => matchesGlob(glob, inside))) owners.set(path, owner);
  };

  // The folder of a format that is turned off is left alone.
  const turnedOff = FORMATS.filter(({ name }) => !rules.formats.some((format) => format.name === name));
  for (const format of [...rules.formats, ...turnedOff]) {
    const folders = formatFiles.ownFolders(format, rules);
    toolFolders.push(...folders);
    if (folders.length === 0 || turnedOff.includes(format)) continue;
    tools.push(format);
    const paths = format.roots
      ? found.documents.filter((path) => folders.some((folder) => pathBelow(folder, path)))
      : folders
          .flatMap((folder) => formatFiles.filesBelow(folder, format))
          .filter((path) => DATA_NAME.test(nameOf(path)));
    for (const path of paths) add(path, format);
  }
  for (const { path: folder, position, files } of found.folders) {
    if (!position?.root || isArchived(position, rules)) continue;
    for (const name of files.filter((own) => own !== TASK_FILE_NAME && LIST_NAME_IN_ROOT.test(own))) {
      const format = formatAt(position, rules);
      // `_bmad-output/specs/` is a task root by its name, but its files are the tracker's.
      if (rules.formats.includes(format) && !owners.has(below(folder, name))) add(below(folder, name), format);
    }
  }
  for (const path of found.documents) {
    const isAside = folderOf(path)
      .split("/")
      .some((folder) => ASIDE_FOLDER.test(folder));
    const isPlainlyList =
      /^(?:todo|backlog|roadmap|milestones)\.md$/i.test(nameOf(path)) &&
      !/templ|command|prompt|test/i.test(folderOf(path));
    if ((!isAside || isPlainlyList) && !toolFolders.some((folder) => pathBelow(folder, path)))
      owners.set(path, undefined);
  }
  const isLive = (path: string): boolean =>
    !rules.excludes?.(path) && !liesInArchive(path) && !/(?:^|\/)_?vendor\//.test(path);
  const paths = rules.archived ? [] : [...owners.keys()].filter(isLive).sort();
  return { otherFiles: paths.map((path) => ({ path, owner: owners.get(path) })), tools };
}
