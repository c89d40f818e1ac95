import type { JSX } from "preact";
import { passedOverLine, planGroups } from "../../queries/plan-groups.js";
import { plural, printable } from "../../support/text.js";
import type { PlannedTask } from "../data.js";
import { Briefing } from "./briefing.js";
import { Inline } from "./inline.js";
import { Card, Empty } from "./parts.js";
import { linkTo } from "./route.js";
import { data } from "./store.js";
import { linkToSource, Places, Title } from "./task-row.js";

export function Plan(): JSX.Element {
  const passedOver = passedOverLine(data.passedOver);
  return (
    <Card title="What to do next" aside={data.plan.length > 0 && plural(data.plan.length, "task")}>
      {data.whyNoPlan && (
        <Empty>
          <Inline text={data.whyNoPlan} />
        </Empty>
      )}
      {data.planNotes.map((note) => (
        <p key={note} class="remark">
          {printable(note)}
        </p>
      ))}
      <div class="plan">
        {planGroups(data.plan).map(([, own]) => (
          <Group key={own[0]?.uid} own={own} />
        ))}
      </div>
      {passedOver && (
        <p class="remark">
          {passedOver} <a href={linkTo({ view: "review" })}>See the review</a>
        </p>
      )}
    </Card>
  );
}

function Group({ own }: { own: PlannedTask[] }): JSX.Element {
  const { project, feature: name } = own[0] as PlannedTask;
  const feature = data.projects.find((view) => view.project === project)?.features.find((view) => view.name === name);
  return (
    <section>
      <h3>
        <a href={linkTo(feature ? { feature: feature.uid } : { project })}>
          {project}
          {(feature || name) && " › "}
          <Inline text={feature?.title ?? name ?? ""} />
        </a>
      </h3>
      <ol class="tasks picks">
        {own.map((task) => (
          <li key={task.uid} class="task">
            <div>
              <Title task={task} />
              <p class="about">
                <span class={task.isFollower ? "" : "reason"}>{task.reason}</span>
                {task.branch && <span>on {task.branch}</span>}
              </p>
              <Places {...task} url={linkToSource(task)} />
              {task.briefing && <Briefing {...task.briefing} />}
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}
