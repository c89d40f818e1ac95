import type { JSX } from "preact";
import { standingOf } from "../../queries/filter.js";
import { shorten } from "../../support/text.js";
import type { PageTask, Wait } from "../data.js";
import { Inline } from "./inline.js";
import { Badge, Copy } from "./parts.js";
import { linkTo } from "./route.js";
import { taskData } from "./store.js";

const REASONS: Record<Wait["reason"], string> = {
  dependency: "dependency",
  subtask: "subtasks",
  order: "order",
  phase: "earlier phase",
  wave: "earlier wave",
};

interface Props {
  task: PageTask;
  /** Why it was picked. */
  reason?: string;
  /** On its feature's page, where nesting shows and a link back is needless. */
  atHome?: boolean;
}

export function TaskRow({ task, reason, atHome }: Props): JSX.Element {
  const tags = [
    task.priority,
    task.parallel && "parallel",
    task.optional && "optional",
    ...(task.labels ?? []),
    task.branch && `on ${task.branch}`,
  ];
  const home = task.featureUid ? { feature: task.featureUid } : { project: task.project };
  return (
    <li class={`task ${task.status}`} style={atHome && task.depth ? { "--depth": Math.min(task.depth, 4) } : undefined}>
      {!reason && <Badge standing={standingOf(task)} />}
      <div>
        <p class="title">
          {task.id && <span class="id">{task.id} </span>}
          <Inline text={task.title} />
        </p>
        <p class="about">
          {!atHome && <a href={linkTo(home)}>{[task.project, task.feature].filter(Boolean).join(" › ")}</a>}
          {reason ? <span class="reason">{reason}</span> : <span>{tags.filter(Boolean).join(" · ")}</span>}
          {!reason &&
            task.waits?.map((position) => (
              <Waiting key={position} wait={taskData().waits[position] as Wait} from={task} />
            ))}
        </p>
        <p class="places">
          <Copy text={task.uid} what="uid" />
          <Copy text={`${task.file}:${task.line}`} what="file and line" />
        </p>
      </div>
    </li>
  );
}

function Waiting({ wait, from }: { wait: Wait; from: PageTask }): JSX.Element {
  return (
    <span class="waits">
      waits for{" "}
      {wait.tasks.map((position, index) => {
        const { uid, id, title, file } = taskData().tasks[position] as PageTask;
        return (
          <span key={uid}>
            {index > 0 && ", "}
            <a href={linkTo({ view: "tasks", q: uid })} title={title}>
              {file === from.file ? (id ?? shorten(title, 30)) : uid}
            </a>
          </span>
        );
      })}
      {wait.total > wait.tasks.length && ` and ${wait.total - wait.tasks.length} more`} ({REASONS[wait.reason]})
    </span>
  );
}
