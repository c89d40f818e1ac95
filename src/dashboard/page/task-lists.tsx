import type { JSX } from "preact";
import { count, groupBy } from "../../support/collections.js";
import type { PageTask } from "../data.js";
import { Inline } from "./inline.js";
import { Card, Folded, Paged } from "./parts.js";
import { number } from "./store.js";
import { Criteria, criteriaOf, TaskRow } from "./task-row.js";

/** In a longer card, as a tracker makes, the closed tasks would hide the open ones. */
const MOST_ROWS_UNFOLDED = 30;

/** One card for each phase of each list. Checklists come last. */
export function TaskLists({ tasks }: { tasks: PageTask[] }): JSX.Element {
  const byUid = new Map(tasks.map((task) => [task.uid, task]));
  const hasOwner = ({ criterion, parent }: PageTask): boolean => Boolean(criterion && byUid.has(parent ?? ""));
  const phases = groupBy(
    tasks.filter((task) => !hasOwner(task)).sort((a, b) => Number(a.checklist ?? 0) - Number(b.checklist ?? 0)),
    ({ list, phaseName }) => `${list} ${phaseName}`,
  );
  const isOneList = new Set(tasks.map(({ list }) => list)).size === 1;
  return (
    <Paged all={[...phases]} step={30}>
      {(shown) =>
        shown.map(([key, own]) => {
          const { list, phaseName, file } = own[0] as PageTask;
          const fileName = !isOneList && file.endsWith(list) && list.split("/").at(-1);
          const title = phaseName || fileName || "Tasks";
          const criteria = own.filter(({ criterion }) => criterion).flatMap((task) => [task, ...criteriaOf(task)]);
          return <Phase key={key} title={title} work={own.filter(({ criterion }) => !criterion)} criteria={criteria} />;
        })
      }
    </Paged>
  );
}

function Phase({ title, work, criteria }: { title: string; work: PageTask[]; criteria: PageTask[] }): JSX.Element {
  const done = count(work, ({ status }) => status === "done");
  const isFolded = ({ status }: PageTask): boolean => work.length > MOST_ROWS_UNFOLDED && status === "done";
  return (
    <Card title={<Inline text={title} />} aside={work.length > 0 && `${done} of ${work.length} done`}>
      <Rows tasks={work.filter((task) => !isFolded(task))} />
      {work.some(isFolded) && (
        <Folded summary={`${number(done)} done`}>
          <Rows tasks={work.filter(isFolded)} />
        </Folded>
      )}
      <Criteria criteria={criteria} isOpen={work.length === 0} />
    </Card>
  );
}

/** Each task comes below its parent, which in a tracker may stand anywhere. */
export function Rows({ tasks }: { tasks: PageTask[] }): JSX.Element {
  const uids = new Set<string | undefined>(tasks.map(({ uid }) => uid));
  const children = groupBy(tasks, ({ parent }) => (uids.has(parent) ? parent : undefined));
  const below = (parent: string | undefined, depth: number): { task: PageTask; depth: number }[] =>
    (children.get(parent) ?? []).flatMap((task) => [{ task, depth }, ...below(task.uid, depth + 1)]);
  return (
    <Paged all={below(undefined, 0)} step={60}>
      {(shown) => (
        <ul class="tasks">
          {shown.map((row) => (
            <TaskRow key={row.task.uid} {...row} />
          ))}
        </ul>
      )}
    </Paged>
  );
}
