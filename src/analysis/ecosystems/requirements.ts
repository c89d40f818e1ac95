import { count } from "../../support/collections.js";
import { folderOf, nameOf } from "../../support/paths.js";
import type { Folder } from "../folder.js";
import type { Dependency } from "../report.js";

export const DEV_GROUP = /dev|test|lint|doc(?!ker)|typ/i;
const MOST_INCLUDED_FILES = 50;

/** PEP 508: "uvicorn[standard] >= 0.30 ; python_version > '3.8'". Options, paths and bare URLs name no package. */
export function requirements(lines: string[], dev: boolean): Dependency[] {
  return lines.flatMap((line) => {
    const requirement =
      line
        .slice(0, 500)
        .split(/(?:^|\s)#|;|\s--/)[0]
        ?.trim() ?? "";
    const [, name, version] = /^([A-Za-z\d][\w.-]*) ?(?:\[[^\]]*\])?\s*((?:[(<>@]|[=!~]=).*)?$/.exec(requirement) ?? [];
    return name ? [{ name, version: version?.replace(/^[(@]\s*|\)$/g, "") ?? null, dev }] : [];
  });
}

/** A specification may also be called requirements.txt, and so may the rules for signing a macOS app. */
export function isProse(source: string): boolean {
  const lines = source.split("\n").filter((line) => /^\s*[^\s#]/.test(line));
  return count(lines, (line) => /^\s*(?:[\d.*-]+ )?\p{L}+[,:]? (?:\p{L}|=>)/u.test(line)) > lines.length / 4;
}

/** With the files that `-r` names, each from the folder of the file that names it. Constraints (`-c`) install nothing. */
export async function requirementsFile(
  source: string,
  folder: Folder,
  name: string,
  seen = new Set([folder.fromRoot(name)]),
): Promise<Dependency[]> {
  const lines = source.replaceAll("\\\n", " ").split("\n");
  let found = requirements(lines, DEV_GROUP.test(name));
  for (const line of lines) {
    const path = /^(?:-r ?|--requirement[ =]) {0,9}([^\s#/]\S*)/.exec(line.trim())?.[1];
    if (!path || !folder.has(path) || seen.has(folder.fromRoot(path)) || seen.size > MOST_INCLUDED_FILES) continue;
    seen.add(folder.fromRoot(path));
    const included = (await folder.parsed(path, String)) ?? "";
    found = found.concat(await requirementsFile(included, folder.at(folderOf(path)), nameOf(path), seen));
  }
  return found;
}

/** "shop.cli:main" */
export function filesOfScript(script: string): { type: "cli"; file: string }[] {
  const module = script.split(":")[0]?.trim().replaceAll(".", "/");
  return ["", "src/"].flatMap((root) =>
    [".py", "/__init__.py"].map((ending) => ({ type: "cli", file: root + module + ending })),
  );
}
