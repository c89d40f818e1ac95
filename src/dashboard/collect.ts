import type { Report } from "../analysis/report.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { ProjectPart } from "../backlog/project-part.js";
import { diagnosticsOfAll } from "../backlog/write-backlog.js";
import { loadHistory } from "../history/load-history.js";
import type { TrendPoint } from "../history/trend.js";
import { dailyChanges, trendOf } from "../history/trend.js";
import { findingsToShow } from "../planning/review/finding.js";
import { linksPart } from "../queries/briefing/source-links.js";
import { nextTasks } from "../queries/next.js";
import { outlinePart } from "../queries/outline.js";
import { picksInOrder } from "../queries/plan-groups.js";
import { reviewOf } from "../queries/review.js";
import { type ProjectStatus, statusOf, statusPart } from "../queries/status.js";
import { mapFewAtOnce } from "../support/async.js";
import { unique } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { plural } from "../support/text.js";
import { calendarIn, localTimeZone, timestamp } from "../support/time.js";
import type { DashboardData, ProjectView } from "./data.js";
import { packTasks } from "./pack-tasks.js";
import { embedded, type PageContent } from "./page-html.js";
import { briefPlan } from "./plan-briefings.js";

type About = Omit<ProjectView, keyof ProjectStatus | "features">;

const aboutPart: ProjectPart<About> = {
  name: "about",
  make: async (inputs) => aboutProject(await (await import("../analysis/analyze-project.js")).describeProject(inputs)),
};

/** `bytes` are the project's `ProjectTasks`, ready for the page. */
const pagePart: ProjectPart<{ bytes: Buffer; diagnostics: Diagnostic[] }> = {
  name: "page",
  async make(inputs) {
    const work = await inputs.work();
    return { bytes: Buffer.from(embedded(packTasks(work), inputs.portfolio.workspace)), diagnostics: work.diagnostics };
  },
};

function trendPart(timezone: string): ProjectPart<{ changes: TrendPoint[] }> {
  return {
    name: "trend",
    variant: () => timezone,
    async make(inputs) {
      const { events } = (await inputs.part(outlinePart)).hasLists ? await loadHistory(inputs) : { events: [] };
      return { changes: dailyChanges(events, calendarIn(timezone)) };
    },
  };
}

/** Gathers what the page shows from the answers of the queries. */
export async function collectPage(portfolio: Portfolio, reports?: ReadonlyMap<string, Report>): Promise<PageContent> {
  const { workspace, projects } = portfolio;
  const { timezone } = workspace.config;
  const [status, review, trends] = await Promise.all([
    statusOf(portfolio, {}),
    reviewOf(portfolio, {}),
    portfolio.partOfEach(trendPart(timezone ?? localTimeZone())),
  ]);
  const next = await nextTasks(portfolio, {});
  const views = await mapFewAtOnce(projects, async (project): Promise<ProjectView> => {
    const { features } = await portfolio.part(statusPart, project);
    const own = status.projects[projects.indexOf(project)] as ProjectStatus;
    const about = reports ? aboutProject(reports.get(project.name)) : await portfolio.part(aboutPart, project);
    const { links } = await portfolio.part(linksPart, project);
    return { ...own, ...about, features, links };
  });
  const pages = await portfolio.partOfEach(pagePart);
  const briefings = await briefPlan(portfolio, picksInOrder(next));
  const data: DashboardData = {
    generated_at: timestamp(),
    timezone,
    totals: status.totals,
    plan: picksInOrder(next).map((item) => ({
      ...item,
      reason: next.reasons[item.uid] as string,
      isFollower: next.then.includes(item),
      briefing: briefings[item.uid],
    })),
    whyNoPlan: next.why_none,
    passedOver: next.passed_over,
    planNotes: next.notes.filter((note) => !status.notes.includes(note)),
    projects: views,
    trend: trendOf(
      trends.flatMap(({ changes }) => changes),
      status.totals,
    ),
    findings: findingsToShow(review),
    diagnostics: diagnosticsOfAll(portfolio, pages),
    unread: status.unread,
    notes: status.notes,
  };
  const tasks = new Map(projects.map(({ name }, index) => [name, pages[index]?.bytes.toString() as string]));
  return { data: embedded(data, workspace), tasks };
}

function aboutProject(report: Report | undefined): About {
  const tests = report?.tests;
  return {
    description: report?.overview.description ?? "",
    kinds: unique(report?.overview.programs?.map(({ kind }) => kind) ?? []),
    languages: report?.stack.languages ?? [],
    frameworks: report?.stack.frameworks ?? [],
    tools: report?.stack.tools ?? [],
    tests: tests?.count ? [...tests.frameworks, plural(tests.count, "file")].join(", ") : "",
    entryPoints: unique(report?.entry_points.map(({ file }) => file) ?? []).slice(0, 6),
    commands:
      report?.commands.slice(0, 8).map(({ command, dir }) => (dir === "." ? command : `${dir}: ${command}`)) ?? [],
    lastCommit: report?.git?.last_commit?.date,
  };
}
