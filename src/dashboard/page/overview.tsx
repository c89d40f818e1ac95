import type { JSX } from "preact";
import { plural } from "../../support/text.js";
import type { ProjectView } from "../data.js";
import { Card, Empty, Paged, Progress } from "./parts.js";
import { linkTo } from "./route.js";
import { data, dayOf, number } from "./store.js";
import { TaskRow } from "./task-row.js";
import { Trend } from "./trend.js";

export function Overview(): JSX.Element {
  const { open, ready, blocked, done } = data.totals;
  return (
    <>
      <div class="heading">
        <h1>Overview</h1>
        <p class="totals">
          <a href={linkTo({ view: "tasks" })}>
            <b>{number(open)}</b> open
          </a>
          <a href={linkTo({ view: "tasks", ready: "1" })}>
            <b>{number(ready)}</b> ready
          </a>
          <a href={linkTo({ view: "tasks", status: "blocked" })}>
            <b>{number(blocked)}</b> blocked
          </a>
          <a href={linkTo({ view: "tasks", status: "done" })}>
            <b>{number(done)}</b> done
          </a>
        </p>
      </div>
      <div class="columns">
        <Picks />
        <div class="stack">
          <Trend />
          <Projects />
        </div>
      </div>
    </>
  );
}

function Picks(): JSX.Element {
  const isEmpty = data.totals.open + data.totals.done === 0;
  return (
    <Card title="What to do next" aside={data.picks.length > 0 && `${data.picks.length} picked`}>
      {data.picks.length > 0 ? (
        <ol class="tasks picks">
          {data.picks.map(({ task, reason }) => (
            <TaskRow key={task.uid} task={task} reason={reason} />
          ))}
        </ol>
      ) : (
        <Empty>
          {isEmpty && (
            <>
              No tasks yet. Write <code>- [ ] T001 Title</code> in a project's <code>tasks.md</code>, then run{" "}
              <code>ctx dashboard</code> again.
            </>
          )}
          {!isEmpty &&
            (data.totals.open
              ? "Nothing is ready: every open task is blocked or waits for another."
              : "Everything is done.")}
        </Empty>
      )}
    </Card>
  );
}

function Projects(): JSX.Element {
  const projects = data.projects.toSorted((a, b) => Number(b.open > 0) - Number(a.open > 0));
  return (
    <Card title="Where each project stands" aside={plural(projects.length, "project")}>
      <Paged all={projects} step={60}>
        {(shown) => (
          <table class="projects">
            <thead>
              <tr>
                <th>Project</th>
                <th>Progress</th>
                <th class="count wide">Open</th>
                <th class="count">Ready</th>
                <th class="count">Blocked</th>
                {projects.some(lastActivity) && <th class="wide">Activity</th>}
              </tr>
            </thead>
            <tbody>
              {shown.map((project) => (
                <ProjectRow key={project.project} project={project} dated={projects.some(lastActivity)} />
              ))}
            </tbody>
          </table>
        )}
      </Paged>
    </Card>
  );
}

function lastActivity({ lastCommit, last_progress }: ProjectView): string | undefined {
  return lastCommit ?? last_progress ?? undefined;
}

function ProjectRow({ project, dated }: { project: ProjectView; dated: boolean }): JSX.Element {
  const stack = new Set([...project.languages.slice(0, 1), ...project.frameworks.slice(0, 2)]);
  const moment = lastActivity(project);
  const tone = (amount: number, name: string): string => `count ${amount ? name : "quiet"}`;
  return (
    <tr>
      <th scope="row">
        <a href={linkTo({ project: project.project })}>{project.project}</a>
        <small>{[...stack, ...(project.idle_features ? [`${project.idle_features} idle`] : [])].join(" · ")}</small>
      </th>
      <td>
        <Progress {...project} />
      </td>
      <td class={`${tone(project.open, "")} wide`}>{number(project.open)}</td>
      <td class={tone(project.ready, "ready")}>{number(project.ready)}</td>
      <td class={tone(project.blocked, "blocked")}>{number(project.blocked)}</td>
      {dated && <td class="quiet date wide">{moment ? dayOf(moment) : "–"}</td>}
    </tr>
  );
}
