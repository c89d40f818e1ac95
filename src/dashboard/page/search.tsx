import type { JSX } from "preact";
import type { Item } from "../../backlog/backlog.js";
import { matchesFilter, STATUS_FILTERS, searchText, wordsOf } from "../../queries/filter.js";
import { Card, Empty, Paged } from "./parts.js";
import { go, linkTo, type Route } from "./route.js";
import { data, number, tasks } from "./store.js";
import { TaskRow } from "./task-row.js";

const texts = new WeakMap<Item, string>();

function textOf(item: Item): string {
  if (!texts.has(item)) texts.set(item, searchText(item));
  return texts.get(item) as string;
}

/** Run while the page is idle, so that the first search need not. */
export function prepareSearch(): void {
  for (const task of tasks().all) textOf(task);
}

export function Search({ route }: { route: Route }): JSX.Element {
  const status = STATUS_FILTERS.find((name) => name === route.status) ?? "open";
  const filter = {
    words: wordsOf(route.q ?? ""),
    status,
    priority: route.priority,
    ready: Boolean(route.ready),
    archived: Boolean(route.archived),
    criteria: Boolean(route.criteria),
  };
  const found = tasks().all.filter(
    (task) => (!route.project || task.project === route.project) && matchesFilter(task, filter, textOf),
  );
  const choice = (key: keyof Route, label: string, none: string, values: readonly string[]): JSX.Element => (
    <label>
      {label}
      <select
        name={key}
        value={route[key] ?? ""}
        onChange={(event) => go({ ...route, [key]: event.currentTarget.value })}
      >
        <option value="">{none}</option>
        {values.map((value) => (
          <option key={value} value={value}>
            {key === "status" ? value.replace("_", " ") : value}
          </option>
        ))}
      </select>
    </label>
  );
  const toggle = (key: keyof Route, label: string): JSX.Element => (
    <label>
      <input
        type="checkbox"
        name={key}
        checked={Boolean(route[key])}
        onChange={(event) => go({ ...route, [key]: event.currentTarget.checked ? "1" : "" })}
      />
      {label}
    </label>
  );
  return (
    <>
      <div class="heading">
        <h1>Tasks</h1>
        <div class="filters">
          {choice(
            "project",
            "Project",
            "all",
            data.projects.map(({ project }) => project),
          )}
          {choice("status", "Status", "open", STATUS_FILTERS.slice(1))}
          {choice("priority", "Priority", "any", ["P1", "P2", "P3"])}
          {toggle("ready", "Ready only")}
          {toggle("archived", "With archived")}
          {toggle("criteria", "With criteria")}
        </div>
      </div>
      <Card
        title={
          <output id="found">
            {number(found.length)} {found.length === 1 ? "task" : "tasks"}
          </output>
        }
      >
        {found.length === 0 && (
          <Empty>
            No task matches.{" "}
            <a href={linkTo({ view: "tasks", q: route.q, status: "all", archived: "1", criteria: "1" })}>
              Look in all tasks
            </a>
          </Empty>
        )}
        <Paged key={linkTo(route)} all={found} step={25}>
          {(shown) => (
            <ul class="tasks">
              {shown.map((task) => (
                <TaskRow key={task.uid} task={task} />
              ))}
            </ul>
          )}
        </Paged>
      </Card>
    </>
  );
}
