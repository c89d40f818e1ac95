import type { JSX } from "preact";
import { specUrl } from "../../queries/briefing/source-url.js";
import type { FeatureStatus } from "../../queries/status.js";
import { Inline } from "./inline.js";
import { Card, Empty, Progress } from "./parts.js";
import { linkTo } from "./route.js";
import { data, dayOf, tasks } from "./store.js";
import { TaskLists } from "./task-lists.js";

export function remarksOn({ stage, needs, idle_since, last_change, branch }: FeatureStatus): string[] {
  const changed = idle_since ? `idle since ${dayOf(idle_since)}` : last_change && `changed ${dayOf(last_change)}`;
  return [stage.replace("_", " "), needs && `next: ${needs}`, changed, branch && `on ${branch}`].filter(
    (remark) => typeof remark === "string",
  );
}

export function Feature({ feature }: { feature: FeatureStatus }): JSX.Element {
  const own = tasks().all.filter(({ featureUid }) => featureUid === feature.uid);
  const spec = specUrl(data.projects.find(({ project }) => project === feature.project)?.links, feature.uid);
  return (
    <>
      <div class="heading">
        <div>
          <a href={linkTo({ project: feature.project })}>‹ {feature.project}</a>
          <h1>
            <Inline text={feature.title} />
          </h1>
          <p class="quiet">
            {[feature.name, feature.format, ...remarksOn(feature)].join(" · ")}
            {spec && " · "}
            {spec && (
              <a href={spec} rel="noreferrer">
                spec
              </a>
            )}
          </p>
        </div>
        <p class="totals">
          <Progress {...feature} />
        </p>
      </div>
      <div class="stack">
        {own.length ? (
          <TaskLists tasks={own} />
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
