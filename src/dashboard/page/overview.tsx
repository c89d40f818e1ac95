import type { JSX } from "preact";
import type { TrendPoint } from "../../history/trend.js";
import { Card, Empty } from "./parts.js";
import { Plan } from "./plan.js";
import { Projects } from "./projects.js";
import { linkTo } from "./route.js";
import { data, dayOf, number } from "./store.js";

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
        <Plan />
        <div class="stack">
          <Trend />
          <Projects />
        </div>
      </div>
    </>
  );
}

const SERIES = ["done", "open"] as const;

function Trend(): JSX.Element {
  const [first, last] = [data.trend[0], data.trend.at(-1)];
  return (
    <Card title="Is it moving?" aside={first && "from git"}>
      {first && last ? (
        <Chart first={first} last={last} />
      ) : (
        <Empty>No history yet. Once task files are committed to git, open and done tasks show here over time.</Empty>
      )}
    </Card>
  );
}

function Chart({ first, last }: { first: TrendPoint; last: TrendPoint }): JSX.Element {
  const today = [dayOf(data.generated_at), last.day].sort()[1] as string;
  const span = Date.parse(today) - Date.parse(first.day) || 1;
  const most = data.trend.reduce((highest, { open, done }) => Math.max(highest, open, done), 1);
  const x = (day: string): string => (((Date.parse(day) - Date.parse(first.day)) / span) * 99).toFixed(2);
  const y = (amount: number): string => (100 - (amount / most) * 97).toFixed(2);
  const steps = (key: (typeof SERIES)[number]): string =>
    `M0 ${y(first[key])}${data.trend.map((point) => `H${x(point.day)}V${y(point[key])}`).join("")}H100`;
  const summary = `From ${first.day} to ${last.day}, done tasks went from ${first.done} to ${last.done}, and open ones from ${first.open} to ${last.open}.`;
  return (
    <figure class="trend">
      <figcaption>
        {SERIES.map((key) => (
          <span key={key} class={`key ${key}`}>
            <b>{number(last[key])}</b> {key}
          </span>
        ))}
        <span class="quiet">last change {last.day}</span>
      </figcaption>
      <div class="plot">
        <span class="scale" aria-hidden="true">
          <span>{number(most)}</span>
          <span>0</span>
        </span>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label={summary}>
          <path class="grid" d="M0 3H100M0 51.5H100M0 100H100" />
          <path class="area" d={`${steps("done")}V100H0Z`} />
          {SERIES.map((key) => (
            <path key={key} class={key} d={steps(key)} />
          ))}
        </svg>
        <span class="dates">
          <span>{first.day}</span>
          <span>{today}</span>
        </span>
      </div>
    </figure>
  );
}
