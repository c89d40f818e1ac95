import type { Report } from "../analysis/report.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { trendOf } from "../history/trend.js";
import { activityOf } from "../queries/activity.js";
import { nextTasks } from "../queries/next.js";
import { picksInOrder } from "../queries/plan-groups.js";
import { featureStatus, type ProjectStatus, statusOf } from "../queries/status.js";
import { unique } from "../support/collections.js";
import { plural } from "../support/text.js";
import { calendarIn, timestamp } from "../support/time.js";
import type { DashboardData, ProjectView } from "./data.js";
import { embedded, type PageContent } from "./page-html.js";
import { ProjectParts } from "./project-parts.js";

/** Gathers what the page shows. When it is used again, it does the costly part only for projects that have changed. */
export class Collector {
  private readonly parts = new ProjectParts();

  async collect(portfolio: Portfolio, reports: ReadonlyMap<string, Report>): Promise<PageContent> {
    const { workspace, projects: works } = portfolio;
    const { timezone } = workspace.config;
    const activity = await activityOf(portfolio, works);
    const status = await statusOf(portfolio, {}, activity);
    const next = await nextTasks(portfolio, {}, activity);
    const projects = works.map((work, index) => ({
      ...(status.projects[index] as ProjectStatus),
      ...summaryOf(reports.get(work.project.name)),
      features: work.features.map((feature) => featureStatus(feature, work, activity)),
    }));
    const parts = [...(await this.parts.of(portfolio, activity))];
    const histories = new Map(parts.flatMap(([name, { history }]) => (history ? [[name, history]] : [])));
    const data: DashboardData = {
      generated_at: timestamp(),
      timezone,
      totals: status.totals,
      plan: picksInOrder(next).map((item) => ({
        ...item,
        reason: next.reasons[item.uid] as string,
        isFollower: next.then.includes(item),
      })),
      passedOver: next.passed_over,
      planNotes: next.notes.filter((note) => !status.notes.includes(note)),
      projects,
      trend: trendOf({ projects: histories, notes: [] }, works, calendarIn(timezone)),
      findings: parts.flatMap(([, { findings }]) => findings),
      diagnostics: portfolio.diagnostics,
      notes: unique(status.notes),
    };
    return { data: embedded(data, workspace), tasks: new Map(parts.map(([name, { tasks }]) => [name, tasks])) };
  }
}

function summaryOf(report: Report | undefined): Omit<ProjectView, keyof ProjectStatus | "features"> {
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
