import { byPlace } from "../backlog/assemble.js";
import type { UnreadEntry } from "../backlog/backlog.js";
import type { ProjectNames } from "../backlog/choose-projects.js";
import { projectsWithin } from "../backlog/choose-projects.js";
import { archivedFiles, searchDiagnostics } from "../backlog/faults.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { findDeadlocks, pointsForward } from "../backlog/readiness/deadlocks.js";
import { unreadIn } from "../backlog/unread/unread.js";
import type { Task } from "../backlog/work.js";
import { gitNoteLines } from "../git/project-repositories.js";
import { groupBy, uniqueBy } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below } from "../support/paths.js";
import { plural } from "../support/text.js";

export interface CheckQuery {
  project?: ProjectNames;
  archived?: boolean;
}

export interface CheckAnswer {
  diagnostics: Diagnostic[];
  /** They are no findings. */
  unread: UnreadEntry[];
  notes: string[];
}

/** The scan's diagnostics, and the faults that do not make the backlog wrong but that an author would want to mend. */
export async function check(portfolio: Portfolio, query: CheckQuery): Promise<CheckAnswer> {
  const projects = projectsWithin(portfolio, query.project);
  const works = await portfolio.works(projects);
  const files = works.flatMap(({ project, files }) =>
    files.map((file) => ({ ...file, path: below(project.path, file.source.file.path) })),
  );
  const skipped = new Set(query.archived ? [] : works.flatMap((work) => [...archivedFiles(work)]));
  const findings = files.flatMap(({ path, source, tasks }) => [
    ...placeholders(tasks),
    ...tickedTooEarly(tasks),
    ...(source.list.nearMisses ?? []).map((line) => ({
      code: "malformed-checkbox",
      file: path,
      line,
      message: "not read as a task: it must start with a dash, a space and the box",
    })),
  ]);
  const diagnostics = [
    ...searchDiagnostics(portfolio, projects),
    ...works.flatMap((work) => work.diagnostics),
    ...deadlocks(works.flatMap(({ tasks }) => tasks)),
    ...findings,
  ].filter(({ file }) => !skipped.has(file));
  return {
    diagnostics: diagnostics.sort(byPlace),
    unread: await unreadIn(portfolio, projects),
    notes: gitNoteLines(works.flatMap(({ notes }) => notes)),
  };
}

function placeholders(tasks: readonly Task[]): Diagnostic[] {
  return tasks.flatMap(({ item: { id, title, labels, file, line } }) => {
    const placeholder = id === null ? /^[*_]{0,2}(T\d{0,3}X{1,4})\b/.exec(title)?.[1] : undefined;
    const found =
      placeholder && placeholder.length > 2 ? placeholder : labels?.find((label) => /^TX{2,4}$/.test(label));
    return found
      ? [
          {
            code: "placeholder",
            file,
            line,
            message: `${found} is a placeholder from the template; give the task an ID`,
          },
        ]
      : [];
  });
}

function tickedTooEarly(tasks: readonly Task[]): Diagnostic[] {
  const leftOpen = tasks.filter(
    ({ item, parent }) =>
      item.status === "open" &&
      !item.optional &&
      !item.criterion &&
      item.state !== "deferred" &&
      parent?.item.status === "done" &&
      !parent.item.state,
  );
  return [...groupBy(leftOpen, ({ parent }) => parent as Task)].map(([{ item }, open]) => ({
    code: "open-subtasks",
    file: item.file,
    line: item.line,
    message: `${item.id ?? "this task"} is ticked above ${plural(open.length, "open subtask")}`,
  }));
}

/** One finding for each task, however many of its dependencies wait for it. */
function deadlocks(tasks: readonly Task[]): Diagnostic[] {
  const asked = new Set(tasks);
  const found = findDeadlocks(tasks).filter(({ task }) => asked.has(task));
  return uniqueBy(found, ({ task }) => task).map((deadlock) => {
    const { file, line, id } = deadlock.task.item;
    const other = deadlock.dependency.item;
    const name = other.file === file ? (other.id ?? `line ${other.line}`) : other.uid;
    const cause = pointsForward(deadlock) ? "comes after it; swap them" : "waits for it in turn; neither will be ready";
    return { code: "order-conflict", file, line, message: `${id ?? "this task"} depends on ${name}, which ${cause}` };
  });
}
