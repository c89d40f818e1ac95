import type { Unread } from "../../formats/format.js";
import { formatKey } from "../../formats/reader/units.js";
import { mapFewAtOnce } from "../../support/async.js";
import { unique } from "../../support/collections.js";
import { hashOf } from "../../support/hash.js";
import { below, pathBelow } from "../../support/paths.js";
import { listSome } from "../../support/text.js";
import type { Project } from "../../workspace/discovery/project.js";
import type { UnreadEntry } from "../backlog.js";
import type { Portfolio } from "../portfolio.js";
import type { ProjectPart } from "../project-part.js";

export interface UnreadFile extends Unread {
  /** It is a Markdown list, or a folder of such, that `rules.include_open_tasks_from` can name with this glob. */
  glob?: string;
}

/** Each `path` is from the project's root. */
export const unreadPart: ProjectPart<{ files: UnreadFile[] }> = {
  name: "unread",
  variant: ({ otherFiles, tools }) =>
    hashOf([...otherFiles.map(({ path }) => path), ...tools.map(formatKey)].join("\0")),
  make: async (inputs) => ({ files: await (await import("./find-unread.js")).findUnread(inputs) }),
};

/** What may hold work that the backlog lacks. */
export async function unreadIn(portfolio: Portfolio, projects: readonly Project[]): Promise<UnreadEntry[]> {
  const entries = await mapFewAtOnce(projects, async (project) =>
    (await unreadFiles(portfolio, project)).map(({ path, reason }) => ({
      project: project.name,
      file: below(project.path, path),
      reason,
    })),
  );
  return entries.flat();
}

async function unreadFiles(portfolio: Portfolio, project: Project): Promise<UnreadFile[]> {
  const outOfReach = portfolio.diagnostics.flatMap(({ file, message }) => {
    const path = pathBelow(project.path, file);
    return path ? { path, reason: message } : [];
  });
  return [...outOfReach, ...(await portfolio.part(unreadPart, project)).files];
}

const MOST_NAMED = 10;
const MOST_PROJECTS_NAMED = 3;

/** One short line, for an answer about several projects. */
export function unreadSummary(unread: readonly UnreadEntry[]): string[] {
  const projects = unique(unread.map(({ project }) => project));
  if (projects.length === 0) return [];
  const name = projects.length === 1 ? projects[0] : "PROJECT";
  return [`Some work in ${listSome(projects, MOST_PROJECTS_NAMED)} is not read: \`ctx status ${name}\` says where.`];
}

/** A line for each file, and the setting that reads the lists among them. */
export function unreadDetails(files: readonly UnreadFile[]): string[] {
  const named = files.slice(0, MOST_NAMED);
  const globs = named.flatMap(({ glob }) => (glob ? JSON.stringify(glob) : []));
  return [
    ...named.map(({ path, reason }) => `Not read: ${path}: ${reason}.`),
    ...(files.length > named.length
      ? [`\`ctx check\` names ${files.length - named.length} more that are not read.`]
      : []),
    ...(globs.length
      ? [`To read a list, name it in BaseContext.yaml: rules: { include_open_tasks_from: [${globs.join(", ")}] }`]
      : []),
  ];
}

/** The details for one project, and the summary for several. */
export async function unreadNotes(portfolio: Portfolio, projects: readonly Project[]): Promise<string[]> {
  const [only, other] = projects;
  return only && !other
    ? unreadDetails(await unreadFiles(portfolio, only))
    : unreadSummary(await unreadIn(portfolio, projects));
}
