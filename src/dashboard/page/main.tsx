import { type JSX, render } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Diagnostics } from "./diagnostics.js";
import { Feature } from "./feature.js";
import { type Live, useLive } from "./live.js";
import { Overview } from "./overview.js";
import { Empty } from "./parts.js";
import { Project } from "./project.js";
import { Review } from "./review.js";
import { go, linkTo, type Route, useRoute } from "./route.js";
import { prepareSearch, Search } from "./search.js";
import { data, dayOf } from "./store.js";
import "./base.css";
import "./views.css";

function viewOf(route: Route): { name: string; content: JSX.Element } {
  if (route.view === "tasks") return { name: "Tasks", content: <Search route={route} /> };
  if (route.view === "review") return { name: "Review", content: <Review route={route} /> };
  if (route.view === "diagnostics") return { name: "Diagnostics", content: <Diagnostics /> };
  const feature = data.projects.flatMap(({ features }) => features).find(({ uid }) => uid === route.feature);
  if (feature) return { name: feature.uid, content: <Feature feature={feature} /> };
  const project = data.projects.find(({ project }) => project === route.project);
  if (project) return { name: project.project, content: <Project project={project} /> };
  const missing = route.feature ?? route.project;
  if (!missing) return { name: "Overview", content: <Overview /> };
  return {
    name: "Not found",
    content: (
      <Empty>
        {missing} is no longer in this workspace. <a href={linkTo({})}>Go to the overview</a>
      </Empty>
    ),
  };
}

/** The overview shows while the browser is still reading the tasks at the end of the file. */
function useLoaded(): boolean {
  const [isLoaded, setLoaded] = useState(false);
  useLayoutEffect(() => addEventListener("DOMContentLoaded", () => setLoaded(true)), []);
  return isLoaded;
}

function Trouble({ isConnected, problem }: Live): JSX.Element | null {
  const cause = isConnected ? problem : "ctx dashboard --serve has stopped.";
  return cause ? (
    <p class="trouble" role="alert">
      This page is not current. {cause}
    </p>
  ) : null;
}

function App(): JSX.Element {
  const route = useRoute();
  const isLoaded = useLoaded();
  const live = useLive(isLoaded);
  const { name, content } = viewOf(route);
  const search = useRef<HTMLInputElement>(null);
  const main = useRef<HTMLElement>(null);
  const shownBefore = useRef(name);

  useEffect(() => {
    document.title = `${name} · ctx`;
    if (shownBefore.current === name) return;
    shownBefore.current = name;
    scrollTo(0, 0);
    // The link that had the focus is gone, and the keyboard would have to start from the top.
    if (document.activeElement !== search.current) main.current?.focus({ preventScroll: true });
  }, [name]);

  useEffect(() => {
    addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.target === search.current) return;
      event.preventDefault();
      search.current?.select();
      search.current?.focus();
    });
  }, []);

  useEffect(() => {
    if (isLoaded) setTimeout(prepareSearch, 50);
  }, [isLoaded]);

  const tab = (label: string, target: Route, amount?: number): JSX.Element => (
    <a href={linkTo(target)} aria-current={name === label ? "page" : undefined}>
      {label}
      {amount ? <span class="amount">{amount}</span> : null}
    </a>
  );
  const isSearching = route.view === "tasks";
  return (
    <>
      <header class="top">
        <b class="brand">ctx</b>
        <nav aria-label="Views">
          {tab("Overview", {})}
          {tab("Tasks", { view: "tasks" })}
          {tab("Review", { view: "review" }, data.findings.length)}
          {tab("Diagnostics", { view: "diagnostics" }, data.diagnostics.length)}
        </nav>
        <input
          ref={search}
          type="search"
          aria-label="Search tasks"
          placeholder="Search tasks  ( / )"
          value={route.q ?? ""}
          onInput={(event) =>
            go({ ...(isSearching ? route : { view: "tasks" }), q: event.currentTarget.value }, isSearching)
          }
        />
      </header>
      {live && <Trouble {...live} />}
      <main ref={main} tabIndex={-1}>
        <div key={name}>{isLoaded || name === "Overview" ? content : <Empty>Loading…</Empty>}</div>
      </main>
      <footer>
        {live ? (
          "This page follows the task files."
        ) : (
          <>
            As of {dayOf(data.generated_at)}. <code>ctx refresh</code> keeps this page current.
          </>
        )}
      </footer>
    </>
  );
}

render(<App />, document.getElementById("app") as HTMLElement);
