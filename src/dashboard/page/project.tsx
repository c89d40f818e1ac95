import type { JSX } from "preact";
import type { FeatureStatus } from "../../queries/status.js";
import { groupFeatures } from "../../queries/status-groups.js";
import { plural } from "../../support/text.js";
import type { ProjectView } from "../data.js";
import { UnreadWork } from "./diagnostics.js";
import { remarksOn } from "./feature.js";
import { Inline } from "./inline.js";
import { Card, Empty, Folded, Paged, Progress } from "./parts.js";
import { linkTo } from "./route.js";
import { data, dayOf, number, tasks } from "./store.js";
import { Rows, TaskLists } from "./task-lists.js";

export function Project({ project }: { project: ProjectView }): JSX.Element {
  const name = project.project;
  const { live, idle, parked, finished } = groupFeatures(project.features);
  const loose = tasks().all.filter((task) => task.project === name && !task.featureUid);
  const parkedTasks = loose.filter((task) => task.parked && !task.archived && !task.criterion);
  const archived = loose.filter((task) => task.archived && !task.criterion);
  return (
    <>
      <div class="heading">
        <h1>{name}</h1>
        <p class="totals">
          <Progress {...project} />
          <a href={linkTo({ view: "tasks", project: name })}>
            <b>{number(project.open)}</b> open
          </a>
          <a href={linkTo({ view: "tasks", project: name, ready: "1" })}>
            <b>{number(project.ready)}</b> ready
          </a>
          <a href={linkTo({ view: "tasks", project: name, status: "blocked" })}>
            <b>{number(project.blocked)}</b> blocked
          </a>
        </p>
      </div>
      <div class="columns with-side">
        <Summary project={project} />
        <div class="stack">
          <Features title="Live" features={live} />
          <TaskLists tasks={loose.filter(({ archived, parked }) => !archived && !parked)} />
          <Features title="Idle" features={idle} />
          {parked.length + parkedTasks.length > 0 && (
            <Card title="Parked">
              {parked.length > 0 && (
                <Folded summary={plural(parked.length, "feature")}>
                  <FeatureList features={parked} />
                </Folded>
              )}
              {parkedTasks.length > 0 && (
                <Folded summary={plural(parkedTasks.length, "task")}>
                  <Rows tasks={parkedTasks} />
                </Folded>
              )}
            </Card>
          )}
          {finished.length > 0 && (
            <Card title="Finished">
              <Folded summary={plural(finished.length, "feature")}>
                <FeatureList features={finished} />
              </Folded>
            </Card>
          )}
          {archived.length > 0 && (
            <Card title="Archived">
              <Folded summary={plural(archived.length, "task")}>
                <Rows tasks={archived} />
              </Folded>
            </Card>
          )}
          <UnreadWork entries={data.unread.filter((entry) => entry.project === name)} />
          {project.features.length + loose.length + project.unread === 0 && (
            <Card title="Features">
              <Empty>No features or tasks yet.</Empty>
            </Card>
          )}
        </div>
      </div>
    </>
  );
}

function Summary({ project }: { project: ProjectView }): JSX.Element {
  const asCode = (lines: string[]): JSX.Element[] | "" =>
    lines.length > 0 ? lines.map((line) => <code key={line}>{line}</code>) : "";
  const facts = Object.entries({
    Kind: project.kinds.join(", "),
    Languages: project.languages.join(", "),
    Frameworks: project.frameworks.join(", "),
    Tools: project.tools.join(", "),
    Tests: project.tests,
    "Entry points": asCode(project.entryPoints),
    Commands: asCode(project.commands),
    "Last commit": project.lastCommit && dayOf(project.lastCommit),
    "Last task done": project.last_progress && dayOf(project.last_progress),
  }).filter(([, value]) => value);
  return (
    <Card title="About">
      {project.description && <p class="description">{project.description}</p>}
      {!project.description && facts.length === 0 && (
        <Empty>It has no README, manifest or source to describe it.</Empty>
      )}
      <dl>
        {facts.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

function Features({ title, features }: { title: string; features: FeatureStatus[] }): JSX.Element | null {
  if (features.length === 0) return null;
  return (
    <Card title={title} aside={plural(features.length, "feature")}>
      <FeatureList features={features} />
    </Card>
  );
}

function FeatureList({ features }: { features: FeatureStatus[] }): JSX.Element {
  return (
    <Paged all={features} step={30}>
      {(shown) => (
        <ul class="features">
          {shown.map((feature) => (
            <li key={feature.uid}>
              <div>
                <a href={linkTo({ feature: feature.uid })}>
                  <Inline text={feature.title} />
                </a>
                <small>{[feature.name, ...remarksOn(feature)].join(" · ")}</small>
              </div>
              <Progress {...feature} />
            </li>
          ))}
        </ul>
      )}
    </Paged>
  );
}
