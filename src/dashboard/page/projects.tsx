import type { JSX } from "preact";
import { groupProjects } from "../../queries/status-groups.js";
import { plural } from "../../support/text.js";
import type { ProjectView } from "../data.js";
import { Card, Folded, Paged, Progress } from "./parts.js";
import { linkTo } from "./route.js";
import { data, dayOf, number } from "./store.js";

export function Projects(): JSX.Element {
  const { live, idle, parked, finished, empty } = groupProjects(data.projects);
  return (
    <Card title="Where each project stands" aside={plural(data.projects.length, "project")}>
      <Table heading="Live" projects={live} />
      <Table heading="Idle" projects={idle} />
      <Names heading="Parked" projects={parked} />
      <Names heading="Finished" projects={finished} />
      <Names heading="No tasks" projects={empty} />
    </Card>
  );
}

function Table({ heading, projects }: { heading: string; projects: ProjectView[] }): JSX.Element | null {
  if (projects.length === 0) return null;
  const isDated = data.projects.some(({ last_change }) => last_change);
  return (
    <Paged all={projects} step={15}>
      {(shown) => (
        <table class="projects">
          <thead>
            <tr>
              <th>
                {heading} ({projects.length})
              </th>
              <th>Progress</th>
              <th class="count wide">Open</th>
              <th class="count">Ready</th>
              <th class="count wide">Blocked</th>
              {isDated && <th class="wide">Changed</th>}
            </tr>
          </thead>
          <tbody>
            {shown.map((project) => (
              <Row key={project.project} project={project} isDated={isDated} />
            ))}
          </tbody>
        </table>
      )}
    </Paged>
  );
}

function Row({ project, isDated }: { project: ProjectView; isDated: boolean }): JSX.Element {
  const { kinds, languages, frameworks, activity, idle, last_change } = project;
  const facts = new Set([...kinds.slice(0, 1), ...languages.slice(0, 1), ...frameworks.slice(0, 2)]);
  if (project.focus) facts.add("in focus");
  if (activity === "live" && idle > 0) facts.add(plural(idle, "idle task"));
  const tone = (amount: number, name: string): string => `count ${amount && activity === "live" ? name : "quiet"}`;
  return (
    <tr>
      <th scope="row">
        <a href={linkTo({ project: project.project })}>{project.project}</a>
        <small>{[...facts].join(" · ")}</small>
      </th>
      <td>
        <Progress {...project} />
      </td>
      <td class={`${tone(project.open, "")} wide`}>{number(project.open)}</td>
      <td class={tone(project.ready, "ready")}>{number(project.ready)}</td>
      <td class={`${tone(project.blocked, "blocked")} wide`}>{number(project.blocked)}</td>
      {isDated && <td class="quiet date wide">{last_change ? dayOf(last_change) : "–"}</td>}
    </tr>
  );
}

function Names({ heading, projects }: { heading: string; projects: ProjectView[] }): JSX.Element | null {
  if (projects.length === 0) return null;
  return (
    <Folded summary={`${heading} (${projects.length})`}>
      <p class="names">
        {projects.map(({ project, archived_features }) => (
          <span key={project}>
            <a href={linkTo({ project })}>{project}</a>
            {archived_features > 0 && <span class="quiet"> ({archived_features} archived)</span>}
          </span>
        ))}
      </p>
    </Folded>
  );
}
