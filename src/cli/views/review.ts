import { code, escaped, inertTitle } from "../../lists/markdown/escape.js";
import type { ShownFinding, ShownKind } from "../../planning/review/finding.js";
import { FINDING_HEADINGS, findingsToShow, SHOWN_KINDS } from "../../planning/review/finding.js";
import type { ReviewAnswer } from "../../queries/review.js";
import { count, groupBy } from "../../support/collections.js";
import { byCodePoint, plural, printable, shorten } from "../../support/text.js";
import { colors, placeOf, shownPlace } from "../output.js";
import { type Column, fit, fitUid, tableLines, terminalWidth } from "./table.js";

const NOTHING = "Nothing to tidy up.";
/** Where several projects have more findings than this, they are counted and not listed. */
const MOST_LISTED = 25;
const TITLE_LENGTH = 120;

export function reviewLines(answer: ReviewAnswer): string[] {
  const findings = findingsToShow(answer);
  if (findings.length === 0) return [NOTHING];
  const projects = groupBy(findings, ({ project }) => project);
  if (projects.size > 1 && findings.length > MOST_LISTED) return overview(findings, projects);
  const sections = byKind(findings).flatMap(([kind, own]) => [
    `${colors.bold(FINDING_HEADINGS[kind])} (${own.length})`,
    ...byAction(own).flatMap(([action, alike]) => [colors.green(action), "", ...alike.flatMap(findingLines), ""]),
  ]);
  return [...sections, summary(findings)];
}

function findingLines(finding: ShownFinding): string[] {
  const width = terminalWidth() - 4;
  return [
    `  ${colors.bold(fitUid(finding.uid, width + 2))}`,
    `    ${fit(shorten(finding.title, TITLE_LENGTH), width)}`,
    // Never cut, so that a path can be clicked or copied.
    `    ${printable(finding.reason)}`,
    `    ${colors.dim(printable(shownPlace(finding)))}`,
    `    ${colors.dim(printable(finding.park))}`,
  ];
}

function overview(findings: ShownFinding[], projects: Map<string, ShownFinding[]>): string[] {
  const kinds = byKind(findings);
  const columns: Column<[string, ShownFinding[]]>[] = [
    { header: "PROJECT", text: ([project]) => project, paint: colors.bold, shrinksTo: 16 },
    ...kinds.map(([kind]) => ({
      header: kind.toUpperCase(),
      text: ([, own]: [string, ShownFinding[]]) => `${count(own, (finding) => finding.kind === kind) || ""}`,
      alignRight: true,
    })),
  ];
  const rows = [...projects].sort(([a, first], [b, second]) => second.length - first.length || byCodePoint(a, b));
  return [
    ...tableLines(rows, columns),
    "",
    summary(findings),
    "`ctx review PROJECT` lists one project's with what to do, and --markdown lists all.",
  ];
}

export function reviewMarkdown(answer: ReviewAnswer): string[] {
  const findings = findingsToShow(answer);
  if (findings.length === 0) return [NOTHING];
  const projects = [...groupBy(findings, ({ project }) => project)].sort(([a], [b]) => byCodePoint(a, b));
  const sections = projects.flatMap(([project, all]) => [
    "",
    `## ${escaped(project)}`,
    ...byKind(all).flatMap(([kind, own]) => [
      "",
      `### ${FINDING_HEADINGS[kind]}`,
      ...byAction(own).flatMap(([action, alike]) => ["", action, "", ...alike.flatMap(findingMarkdown)]),
    ]),
  ]);
  return [summary(findings), ...sections];
}

function findingMarkdown(finding: ShownFinding): string[] {
  return [
    `- [ ] ${code(finding.uid)} ${inertTitle(finding.title)}`,
    `  - ${escaped(finding.reason)}; ${code(placeOf(finding))}; ${code(finding.park)}`,
  ];
}

/** The advice differs between formats, and is said once for all that share it. */
function byAction(findings: ShownFinding[]): [string, ShownFinding[]][] {
  return [...groupBy(findings, ({ action }) => action)];
}

function byKind(findings: ShownFinding[]): [ShownKind, ShownFinding[]][] {
  const groups = groupBy(findings, ({ kind }) => kind);
  return SHOWN_KINDS.flatMap((kind) => (groups.has(kind) ? [[kind, groups.get(kind) as ShownFinding[]]] : []));
}

function summary(findings: ShownFinding[]): string {
  const parts = byKind(findings).map(([kind, own]) => `${own.length} ${kind}`);
  return `${plural(findings.length, "finding")}: ${parts.join(", ")}.`;
}
