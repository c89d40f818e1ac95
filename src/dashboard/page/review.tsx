import type { JSX } from "preact";
import type { ShownFinding } from "../../planning/review/finding.js";
import { FINDING_HEADINGS, SHOWN_KINDS } from "../../planning/review/finding.js";
import { groupBy, unique } from "../../support/collections.js";
import { plural, printable } from "../../support/text.js";
import { Inline } from "./inline.js";
import { Card, Copy, Empty, Paged } from "./parts.js";
import { go, linkTo, type Route } from "./route.js";
import { data, tasks } from "./store.js";

export function Review({ route }: { route: Route }): JSX.Element {
  const findings = data.findings.filter(({ project }) => !route.project || project === route.project);
  const projects = unique([...data.findings.map(({ project }) => project), route.project ?? ""]).filter(Boolean);
  return (
    <>
      <div class="heading">
        <h1>Review</h1>
        <div class="filters">
          <label>
            Project
            <select
              value={route.project ?? ""}
              onChange={(event) => go({ ...route, project: event.currentTarget.value })}
            >
              <option value="">all</option>
              {projects.map((project) => (
                <option key={project}>{project}</option>
              ))}
            </select>
          </label>
        </div>
      </div>
      <div class="stack">
        {findings.length === 0 && (
          <Card title="Nothing to tidy up">
            <Empty>Work that has gone quiet, looks built or only needs its tick shows here.</Empty>
          </Card>
        )}
        {SHOWN_KINDS.map((kind) => (
          <Findings
            key={kind}
            title={FINDING_HEADINGS[kind]}
            findings={findings.filter((finding) => finding.kind === kind)}
          />
        ))}
      </div>
    </>
  );
}

function Findings({ title, findings }: { title: string; findings: ShownFinding[] }): JSX.Element | null {
  if (findings.length === 0) return null;
  // The advice differs between formats, and is said once for all that share it.
  const byAction = [...groupBy(findings, ({ action }) => action)];
  return (
    <Card title={title} aside={plural(findings.length, "finding")}>
      {byAction.map(([action, alike]) => (
        <div key={action}>
          <p class="description quiet">{action}</p>
          <Paged all={alike} step={10}>
            {(shown) => (
              <ul class="findings">
                {shown.map((finding) => (
                  <FindingRow key={finding.uid} {...finding} />
                ))}
              </ul>
            )}
          </Paged>
        </div>
      ))}
    </Card>
  );
}

function FindingRow(finding: ShownFinding): JSX.Element {
  const { title, reason, branch, file, line, park } = finding;
  return (
    <li>
      <p class="title">
        <Inline text={title} />
      </p>
      <p class="about">
        <Home {...finding} />
        <span class="reason">{printable(reason)}</span>
        {branch && <span>on {branch}</span>}
      </p>
      <p class="places">
        <Copy text={line ? `${file}:${line}` : file} what="file and line" />
        <Copy text={printable(park)} what="command that silences this" />
      </p>
    </li>
  );
}

/** A finding is about a task, a feature or a whole list. */
function Home({ uid, project }: ShownFinding): JSX.Element {
  const featureUid = tasks().byUid.get(uid)?.featureUid ?? uid;
  const feature = data.projects
    .find((view) => view.project === project)
    ?.features.find((own) => own.uid === featureUid);
  return (
    <a href={linkTo(feature ? { feature: feature.uid } : { project })}>
      {feature ? `${project} › ${feature.name}` : project}
    </a>
  );
}
