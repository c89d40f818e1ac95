import type { Report } from "../analysis/report.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { Activity } from "../history/activity.js";
import type { ProjectHistory } from "../history/events.js";
import { trendOf } from "../history/trend.js";
import { activityOf, historyOf } from "../queries/activity.js";
import { headOf } from "../queries/cached-answer.js";
import { nextTasks } from "../queries/next.js";
import { reviewOf } from "../queries/review.js";
import { featureStatus, type ProjectStatus, statusOf } from "../queries/status.js";
import { groupBy, unique } from "../support/collections.js";
import { hashOf } from "../support/hash.js";
import { plural } from "../support/text.js";
import { calendarIn, timestamp } from "../support/time.js";
import type { DashboardData, PageFinding, ProjectView } from "./data.js";
import { packTasks } from "./pack-tasks.js";
import { embedded, type PageContent } from "./page-html.js";

/** What git was asked about a project. */
interface FromGit {
  /** It holds while this does. */
  stamp: string;
  history?: ProjectHistory;
  findings: PageFinding[];
}

/** Gathers what the page shows. When it is used again, it asks git only about the projects that have changed. */
export class Collector {
  private fromGit = new Map<string, FromGit>();

  async collect(portfolio: Portfolio, reports: ReadonlyMap<string, Report>): Promise<PageContent> {
    const { workspace, projects: works } = portfolio;
    const { timezone } = workspace.config;
    const dayOf = calendarIn(timezone);
    const activity = await activityOf(portfolio, works);
    const status = await statusOf(portfolio, {}, activity);
    const next = await nextTasks(portfolio, {}, activity);
    const tasks = new Map(works.map((work) => [work.project.name, embedded(packTasks(work), workspace)]));
    const projects = works.map((work, index) => ({
      ...(status.projects[index] as ProjectStatus),
      ...summaryOf(reports.get(work.project.name)),
      features: work.features.map((feature) => featureStatus(feature, work, activity)),
    }));

    const stamps = works.map(({ project }, index) => {
      const head = workspace.config.branches ? undefined : headOf(project);
      const facts = JSON.stringify([head ?? activity.now, dayOf(activity.now), workspace.config, projects[index]]);
      return hashOf(facts + tasks.get(project.name));
    });
    await this.askGit(portfolio, activity, stamps);
    const histories = new Map([...this.fromGit].flatMap(([name, { history }]) => (history ? [[name, history]] : [])));

    const data: DashboardData = {
      generated_at: timestamp(),
      timezone,
      totals: status.totals,
      plan: [...next.items, ...next.then].map((item) => ({
        ...item,
        reason: next.reasons[item.uid] as string,
        isFollower: next.then.includes(item),
      })),
      passedOver: next.passed_over,
      projects,
      trend: trendOf({ projects: histories, notes: [] }, works, dayOf),
      findings: [...this.fromGit.values()].flatMap(({ findings }) => findings),
      diagnostics: portfolio.diagnostics,
      notes: unique([...status.notes, ...next.notes]),
    };
    return { data: embedded(data, workspace), tasks };
  }

  private async askGit(portfolio: Portfolio, activity: Activity, stamps: string[]): Promise<void> {
    const stampOf = new Map(portfolio.projects.map(({ project }, index) => [project.name, stamps[index] as string]));
    const projects = portfolio.projects.filter(
      ({ project: { name } }) => this.fromGit.get(name)?.stamp !== stampOf.get(name),
    );
    const history = await historyOf(portfolio, projects);
    const review = await reviewOf({ ...portfolio, projects }, {}, activity);
    const findings = groupBy(
      review.findings.map(({ evidence, ...finding }) => finding),
      ({ project }) => project,
    );
    const current = ([name, stamp]: [string, string]): [string, FromGit] => {
      const last = this.fromGit.get(name);
      return [
        name,
        last?.stamp === stamp
          ? last
          : { stamp, history: history.projects.get(name), findings: findings.get(name) ?? [] },
      ];
    };
    this.fromGit = new Map([...stampOf].map(current));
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
