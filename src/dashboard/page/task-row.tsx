import type { JSX } from "preact";
import type { Item } from "../../backlog/backlog.js";
import { taskUrl } from "../../queries/briefing/source-url.js";
import { standingOf } from "../../queries/filter.js";
import { count } from "../../support/collections.js";
import { plural, shorten } from "../../support/text.js";
import type { PageTask, Wait } from "../data.js";
import { Inline } from "./inline.js";
import { Badge, Copy } from "./parts.js";
import { linkTo } from "./route.js";
import { data, tasks } from "./store.js";

const REASONS: Record<Wait["reason"], string> = {
  dependency: "dependency",
  subtask: "subtasks",
  order: "order",
  phase: "earlier phase",
  wave: "earlier wave",
};

interface Props {
  task: PageTask;
  /** Given on its feature's page, where nesting shows and a link back is needless. */
  depth?: number;
}

export function TaskRow({ task, depth }: Props): JSX.Element {
  const tags = [
    !task.criterion && task.priority,
    task.parallel && "parallel",
    task.optional && "optional",
    ...(task.labels ?? []),
    task.branch && `on ${task.branch}`,
  ];
  const home = task.featureUid ? { feature: task.featureUid } : { project: task.project };
  return (
    <li class={`task ${task.status}`} style={depth ? { "--depth": Math.min(depth, 4) } : undefined}>
      <Badge standing={standingOf(task)} />
      <div>
        <Title task={task} />
        <p class="about">
          {depth === undefined && <a href={linkTo(home)}>{[task.project, task.feature].filter(Boolean).join(" › ")}</a>}
          <span>{tags.filter(Boolean).join(" · ")}</span>
          {task.waits?.map((wait) => (
            <Waiting key={`${wait.reason} ${wait.tasks}`} wait={wait} from={task} />
          ))}
        </p>
        <Places {...task} url={linkToSource(task)} />
        <Criteria criteria={criteriaOf(task)} isOpen={depth !== undefined && task.status === "open"} />
      </div>
    </li>
  );
}

export function Title({ task }: { task: Item }): JSX.Element {
  return (
    <p class="title">
      {task.id && <span class="id">{task.id} </span>}
      <Inline text={task.title} />
    </p>
  );
}

export function linkToSource(task: Item): string | undefined {
  return taskUrl(data.projects.find(({ project }) => project === task.project)?.links, task);
}

export function Places({
  uid,
  file,
  line,
  url,
}: {
  uid: string;
  file: string;
  line?: number;
  url?: string;
}): JSX.Element {
  return (
    <p class="places">
      <Copy text={uid} what="uid" />
      <Copy text={line ? `${file}:${line}` : file} what="file and line" />
      {url && (
        <a href={url} rel="noreferrer">
          source
        </a>
      )}
    </p>
  );
}

export function criteriaOf({ uid }: PageTask): PageTask[] {
  const children = tasks().byParent.get(uid) ?? [];
  return children.flatMap((child) => (child.criterion ? [child, ...criteriaOf(child)] : []));
}

export function Criteria({ criteria, isOpen }: { criteria: PageTask[]; isOpen?: boolean }): JSX.Element | null {
  if (criteria.length === 0) return null;
  const met = count(criteria, ({ status }) => status === "done");
  return (
    <details class="criteria" open={isOpen}>
      <summary>
        {plural(criteria.length, "criterion", "criteria")}, {met} met
      </summary>
      {criteria.map(({ uid, status, title }) => (
        <p key={uid} class={status}>
          <span class="box" title={status === "done" ? "met" : "not met"}>
            {status === "done" && "✓"}
          </span>
          <span class="title">
            <Inline text={title} />
          </span>
        </p>
      ))}
    </details>
  );
}

function Waiting({ wait, from }: { wait: Wait; from: PageTask }): JSX.Element {
  return (
    <span class="waits">
      waits for{" "}
      {wait.tasks.map((uid, index) => {
        const other = tasks().byUid.get(uid);
        const isNear = other?.project === from.project && other.list === from.list && other.feature === from.feature;
        return (
          <span key={uid}>
            {index > 0 && ", "}
            <a href={linkTo({ view: "tasks", q: uid })} title={other?.title}>
              {isNear ? (other.id ?? shorten(other.title, 30)) : uid}
            </a>
          </span>
        );
      })}
      {wait.total > wait.tasks.length && ` and ${wait.total - wait.tasks.length} more`} ({REASONS[wait.reason]})
    </span>
  );
}
