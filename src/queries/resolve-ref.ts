import { posix, resolve } from "node:path";
import { chooseProject, findCurrentProject } from "../backlog/choose-projects.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { bestNamed, keyOf, projectsNamed, projectsOfReference, TaskFinder } from "../backlog/readiness/references.js";
import type { FeatureWork, ProjectWork, Task } from "../backlog/work.js";
import { unique } from "../support/collections.js";
import { CtxError } from "../support/errors.js";
import { nearest } from "../support/nearest.js";
import { nameOf } from "../support/paths.js";
import { shorten } from "../support/text.js";
import { realPathOr } from "../workspace/repository.js";
import type { Workspace } from "../workspace/workspace.js";

export type Subject = Task | FeatureWork;

const MOST_CANDIDATES = 15;

/** The one task or feature that a uid, a short form of one, or a `file:line` means. */
export async function resolveRef(portfolio: Portfolio, typed: string): Promise<Subject> {
  const ref = typed.trim();
  const all = await candidatesFor(portfolio, ref);
  const active = all.filter((subject) => !("item" in subject ? subject.item.archived : subject.folder.archived));
  const found = preferCurrentProject(active.length ? active : all, portfolio);
  if (found.length === 1) return found[0] as Subject;
  if (found.length > 1) {
    const more = found.length > MOST_CANDIDATES ? [`  … and ${found.length - MOST_CANDIDATES} more`] : [];
    throw new CtxError(
      "ambiguous",
      [
        `"${ref}" could be any of these. Give its full uid:`,
        ...found.slice(0, MOST_CANDIDATES).map(describe),
        ...more,
      ].join("\n"),
    );
  }
  const { projects } = portfolio;
  const project = /^([^#]+)#/.exec(ref)?.[1];
  // Throws, with the nearest projects, when that part is what was mistyped.
  if (project && projectsNamed(projects, project).length === 0) chooseProject(portfolio, project);
  const near = nearest(
    ref,
    (await portfolio.works()).flatMap(({ features, tasks }): Subject[] => [...features, ...tasks]),
    spellingsOf,
  );
  const isProject = projectsNamed(projects, ref).length > 0;
  const hint = isProject
    ? [`It is a project: try \`ctx status ${ref}\`.`]
    : near.length
      ? ["Did you mean:", ...near.map(describe)]
      : ["`ctx list WORDS` searches the titles."];
  throw new CtxError("not-found", [`There is no task or feature "${ref}".`, ...hint].join("\n"));
}

/** Keeps those of the project that the user stands in, or all if it has none of them. */
function preferCurrentProject(subjects: Subject[], portfolio: Portfolio): Subject[] {
  const name = subjects.length > 1 && findCurrentProject(portfolio)?.name;
  const own = subjects.filter((subject) => ("item" in subject ? subject.item : subject.feature).project === name);
  return own.length ? own : subjects;
}

async function candidatesFor(portfolio: Portfolio, ref: string): Promise<Subject[]> {
  // "specs/001-a/tasks.md:11"
  const [, file, line] = /^(.+\.\w+):(\d+)$/.exec(ref) ?? [];
  const projects = await portfolio.works(
    file ? portfolio.projects : unique(projectsOfReference(portfolio.projects, ref)),
  );
  const finder = new TaskFinder(projects);
  const exact =
    finder.exact(ref) ?? projects.flatMap(({ features }) => features).find(({ feature }) => feature.uid === ref);
  if (exact) return [exact];
  if (file) {
    const onLine = projects.flatMap(({ tasks }) => tasks.filter(({ item }) => item.line === Number(line)));
    return tasksInFile(onLine, file, portfolio.workspace);
  }
  const at = ref.indexOf("#");
  const name = ref.slice(at + 1);
  if (!name) return [];
  const features = (at > 0 ? finder.named(ref.slice(0, at)) : projects).flatMap((work) => work.features);
  const named = bestNamed(features, name, ({ feature }) => feature.name);
  // "001" is a feature's number. "1" may also be the ID of a Kiro task.
  const tasks = /^0\d+$/.test(name) && named.length ? [] : finder.loosely(ref);
  if (tasks.length) return /^\d+$/.test(name) ? [...named, ...tasks] : tasks;
  return named.length || /^\d+$/.test(name) ? named : bestNamed(features, name, ({ feature }) => feature.title);
}

/** By a path that opens from where the user stands, or else by the end of one. */
function tasksInFile(tasks: Task[], typed: string, { root, cwd }: Workspace): Task[] {
  const path = typed.replaceAll("\\", "/");
  const real = realPathOr(resolve(cwd, path));
  const opened = tasks.filter(({ item }) => realPathOr(resolve(root, item.file)) === real);
  return opened.length ? opened : tasks.filter(({ item }) => `/${item.file}`.endsWith(`/${posix.normalize(path)}`));
}

function spellingsOf(subject: Subject): string[] {
  const { uid, project } = "item" in subject ? subject.item : subject.feature;
  const own = "item" in subject ? keyOf(uid) : subject.feature.name;
  const short = own.replace(/^\d+-|(?<=^\D+)0+(?=\d)/, "");
  return [uid, ...[own, short].flatMap((name) => [name, `${nameOf(project)}#${name}`])];
}

function describe(subject: Subject): string {
  const { uid, title } = "item" in subject ? subject.item : subject.feature;
  return `  ${uid}  ${shorten(title, 60)}`;
}

/** The tasks of every feature that `--feature` may mean. */
export function tasksOfFeature(projects: ProjectWork[], typed: string): Task[] {
  const features = projects.flatMap((work) => work.features);
  const exact = features.filter(({ feature }) => feature.uid === typed);
  const found = exact.length ? exact : bestNamed(features, typed, ({ feature }) => feature.name);
  if (found.length) return found.flatMap(({ tasks }) => tasks);
  const near = nearest(typed, features, ({ feature }) => [feature.name, feature.name.replace(/^\d+-/, "")]).map(
    ({ feature }) => feature.uid,
  );
  throw new CtxError(
    "not-found",
    `There is no feature "${typed}". ${near.length ? `Did you mean ${near.join(" or ")}?` : "`ctx status PROJECT` lists them."}`,
  );
}
