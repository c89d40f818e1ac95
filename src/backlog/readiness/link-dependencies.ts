import { unique } from "../../support/collections.js";
import { listSome } from "../../support/text.js";
import { byPlace } from "../assemble.js";
import { uidPrefix } from "../uids.js";
import type { ProjectWork, Task } from "../work.js";
import { findCycles } from "./cycles.js";
import { keyOf, TaskFinder } from "./references.js";

/**
 * Resolves what the tasks of `works` depend on outside their own file, sets `depends_on`, and reports dead ends and
 * loops. `named` has these projects and all that they name.
 */
export function linkDependencies(works: readonly ProjectWork[], named: readonly ProjectWork[]): void {
  const finder = new TaskFinder(named);
  const report = ({ item }: Task, code: string, message: string): void => {
    const owner = works.find(({ project }) => project.name === item.project);
    owner?.diagnostics.push({ code, file: item.file, line: item.line, message });
  };
  const dependents = works.flatMap(({ tasks }) =>
    tasks.filter(({ written }) => written.dependsOn || written.references),
  );
  for (const task of dependents) {
    const outside = (task.written.references ?? []).flatMap((reference) => {
      const found = resolve(reference, task, finder);
      if (found.length === 1) return found;
      const names = found.length ? `names ${found.length} tasks; write its full uid` : "names no task";
      // "acme/shop#12" is more often an issue than a task, and "plan.md#setup" is a link.
      if (!/#\d+$|\.(?:md|html?)#|:\/\//.test(reference))
        report(task, "unknown-dependency", `${labelOf(task)} depends on ${reference}, which ${names}`);
      return [];
    });
    if (outside.length) task.dependencies = unique([...task.dependencies, ...outside]);
    if (task.dependencies.length) task.item.depends_on = task.dependencies.map(({ item }) => item.uid);
  }
  for (const cycle of findCycles(dependents, ({ dependencies }) => dependencies)) {
    // Where the search entered a loop depends on which project was read first.
    const first = cycle.sort((a, b) => byPlace(a.item, b.item))[0] as Task;
    const names = cycle.map(({ item, source }) => (source === first.source ? keyOf(item.uid) : item.uid));
    report(
      first,
      "dependency-cycle",
      `${listSome(names, 8)} ${names.length > 1 ? "depend on one another" : "depends on itself"}`,
    );
  }
}

function labelOf({ item }: Task): string {
  return item.id ?? "this task";
}

/** A bare ID that its own file lacks may be in the task file of its feature or project, as from a checklist. */
function resolve(reference: string, { item, source }: Task, finder: TaskFinder): Task[] {
  if (reference.includes("#")) return finder.find(reference);
  const task = finder.exact(uidPrefix(item.project, { ...source.file, uidPath: item.feature ?? "" }) + reference);
  return task ? [task] : [];
}
