import type { Report } from "../analysis/report.js";
import type { Portfolio, ProjectWork } from "../backlog/portfolio.js";
import { trendOf } from "../history/trend.js";
import { activityOf, historyOf } from "../queries/activity.js";
import { nextTasks } from "../queries/next.js";
import { type FeatureStatus, featureStatus, type ProjectStatus, statusOf } from "../queries/status.js";
import { unique } from "../support/collections.js";
import { plural } from "../support/text.js";
import { calendarIn, timestamp } from "../support/time.js";
import { type DashboardData, type PageTask, type ProjectView, type TaskData, unpackTask } from "./data.js";
import { packTasks } from "./pack-tasks.js";

export async function collect(
  portfolio: Portfolio,
  reports: ReadonlyMap<string, Report>,
): Promise<[DashboardData, TaskData]> {
  const { timezone } = portfolio.workspace.config;
  const activity = await activityOf(portfolio, portfolio.projects);
  const status = await statusOf(portfolio, {}, activity);
  const next = await nextTasks(portfolio, {}, activity);
  const packed = packTasks(portfolio);
  const picked = packed.files.flatMap((file) =>
    file.tasks.filter(({ uid }) => Object.hasOwn(next.reasons, uid)).map((task) => unpackTask(task, file)),
  );
  const featuresOf = (work: ProjectWork): FeatureStatus[] =>
    work.features.map((feature) => featureStatus(feature, work, activity));
  const data = {
    generated_at: timestamp(),
    timezone,
    totals: status.totals,
    picks: [...next.items, ...next.then].map(({ uid }) => ({
      task: picked.find((task) => task.uid === uid) as PageTask,
      reason: next.reasons[uid] as string,
    })),
    projects: status.projects.map((project, index) => ({
      ...project,
      ...summaryOf(reports.get(project.project)),
      features: featuresOf(portfolio.projects[index] as ProjectWork),
    })),
    trend: trendOf(await historyOf(portfolio, portfolio.projects), portfolio.projects, calendarIn(timezone)),
    diagnostics: portfolio.diagnostics,
    notes: unique([...status.notes, ...next.notes]),
  };
  return [data, packed];
}

function summaryOf(report: Report | undefined): Omit<ProjectView, keyof ProjectStatus | "features"> {
  const tests = report?.tests;
  return {
    description: report?.overview.description ?? "",
    languages: report?.stack.languages ?? [],
    frameworks: report?.stack.frameworks ?? [],
    tools: report?.stack.tools ?? [],
    tests: tests?.count ? [...tests.frameworks, plural(tests.count, "file")].join(", ") : "",
    entryPoints: report?.entry_points.slice(0, 6).map(({ file }) => file) ?? [],
    commands:
      report?.commands.slice(0, 8).map(({ command, dir }) => (dir === "." ? command : `${dir}: ${command}`)) ?? [],
    lastCommit: report?.git?.last_commit?.date,
  };
}
