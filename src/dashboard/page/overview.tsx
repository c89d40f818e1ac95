import type { JSX } from "preact";
import { Plan } from "./plan.js";
import { Projects } from "./projects.js";
import { linkTo } from "./route.js";
import { data, number } from "./store.js";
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
        <Plan />
        <div class="stack">
          <Trend />
          <Projects />
        </div>
      </div>
    </>
  );
}
