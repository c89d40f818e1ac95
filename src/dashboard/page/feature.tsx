import type { JSX } from "preact";
import type { FeatureStatus } from "../../queries/status.js";
import { count, groupBy } from "../../support/collections.js";
import type { PageTask } from "../data.js";
import { Inline } from "./inline.js";
import { Card, Empty, Paged, Progress } from "./parts.js";
import { linkTo } from "./route.js";
import { dayOf, taskData } from "./store.js";
import { TaskRow } from "./task-row.js";

export function remarksOn({ needs, idle_since, branch }: FeatureStatus): string[] {
  return [needs && `next: ${needs}`, idle_since && `idle since ${dayOf(idle_since)}`, branch && `on ${branch}`].filter(
    (remark) => typeof remark === "string",
  );
}

export function Feature({ feature }: { feature: FeatureStatus }): JSX.Element {
  const own = taskData().tasks.filter(({ featureUid }) => featureUid === feature.uid);
  return (
    <>
      <div class="heading">
        <div>
          <a href={linkTo({ project: feature.project })}>‹ {feature.project}</a>
          <h1>
            <Inline text={feature.title} />
          </h1>
          <p class="quiet">
            {[feature.name, feature.format, feature.stage.replace("_", " "), ...remarksOn(feature)].join(" · ")}
          </p>
        </div>
        <p class="totals">
          <Progress {...feature} />
        </p>
      </div>
      <div class="stack">
        {own.length ? (
          <Phases tasks={own} />
        ) : (
          <Card title="Tasks">
            <Empty>
              No tasks yet in <code>{feature.dir}</code>.
            </Empty>
          </Card>
        )}
      </div>
    </>
  );
}

export function Phases({ tasks }: { tasks: PageTask[] }): JSX.Element {
  return (
    <Paged all={[...groupBy(tasks, ({ file, phaseName }) => `${file} ${phaseName}`)]} step={30}>
      {(phases) =>
        phases.map(([key, own]) => (
          <Card
            key={key}
            title={<Inline text={own[0]?.phaseName || "Tasks"} />}
            aside={`${count(own, ({ status }) => status === "done")} of ${own.length} done`}
          >
            <Paged all={own} step={60}>
              {(shown) => (
                <ul class="tasks">
                  {shown.map((task) => (
                    <TaskRow key={task.uid} task={task} atHome />
                  ))}
                </ul>
              )}
            </Paged>
          </Card>
        ))
      }
    </Paged>
  );
}
