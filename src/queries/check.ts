import type { Blocker, Portfolio, Task } from "../backlog/portfolio.js";
import { byPlace } from "../scan/assemble.js";
import { projectsWithin } from "../scan/choose-projects.js";
import { groupBy } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below } from "../support/paths.js";
import { plural } from "../support/text.js";

export interface CheckQuery {
  project?: string;
  archived?: boolean;
}

/** The scan's diagnostics, and the faults that do not make the backlog wrong but that an author would want to mend. */
export function check(portfolio: Portfolio, query: CheckQuery): { diagnostics: Diagnostic[]; notes: string[] } {
  const works = projectsWithin(portfolio, query.project);
  const files = works.flatMap(({ project, files }) =>
    files.map((file) => ({ ...file, path: below(project.path, file.source.file.path) })),
  );
  const skipped = new Set(
    files.filter(({ source }) => source.file.archived && !query.archived).map(({ path }) => path),
  );
  const inScope = ({ file }: Diagnostic): boolean =>
    query.project === undefined ||
    works.some(({ project }) => `${file}/`.startsWith(`${project.path}/`) || !project.path);
  const findings = files.flatMap(({ path, source, tasks }) => [
    ...placeholders(tasks),
    ...tickedTooEarly(tasks),
    ...deadlocks(tasks),
    ...(source.list.nearMisses ?? []).map((line) => ({
      code: "malformed-checkbox",
      file: path,
      line,
      message: "not read as a task: it must start with a dash, a space and the box",
    })),
  ]);
  const diagnostics = [...portfolio.diagnostics.filter(inScope), ...findings].filter(({ file }) => !skipped.has(file));
  return { diagnostics: diagnostics.sort(byPlace), notes: portfolio.notes };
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
      item.status === "open" && !item.optional && parent?.item.status === "done" && !parent.item.state,
  );
  return [...groupBy(leftOpen, ({ parent }) => parent as Task)].map(([{ item }, open]) => ({
    code: "open-subtasks",
    file: item.file,
    line: item.line,
    message: `${item.id ?? "this task"} is ticked above ${plural(open.length, "open subtask")}`,
  }));
}

/** A task that depends on one which, by the file's order, waits for it. Neither would ever be ready. */
function deadlocks(tasks: readonly Task[]): Diagnostic[] {
  const isOnlyHeldByDependencies = ({ blockers }: Task): boolean =>
    blockers.length > 0 && blockers.every(({ reason }) => reason === "dependency");
  return tasks.filter(isOnlyHeldByDependencies).flatMap((task) => {
    const { file, line, id } = task.item;
    const later = task.dependencies.find(({ blockers }) =>
      blockers.some((blocker) => blocker.reason !== "dependency" && holdsUp(blocker, task)),
    );
    if (!later) return [];
    return [
      {
        code: "order-conflict",
        file,
        line,
        message: `${id ?? "this task"} depends on ${later.item.id}, which comes after it; swap them`,
      },
    ];
  });
}

function holdsUp(first: Blocker, task: Task): boolean {
  let blocker: Blocker | undefined = first;
  for (let steps = 0; blocker && steps < 200; steps++, blocker = blocker.earlier)
    if (blocker.tasks.includes(task)) return true;
  return false;
}
