import * as v from "valibot";
import { analyzeProjects } from "../analysis/analyze-project.js";
import type { Report } from "../analysis/report.js";
import { ReportFields } from "../analysis/schema.js";
import { chooseProject, findCurrentProject, someNames } from "../backlog/choose-projects.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { PartInputs } from "../backlog/project-part.js";
import { Count, ItemSchema, Texts, UnreadSchema } from "../backlog/schema.js";
import { gitNoteLines } from "../git/project-repositories.js";
import type { TaskEvent } from "../history/events.js";
import { EVENT_KINDS } from "../history/events.js";
import type { Finding } from "../planning/review/finding.js";
import { FINDING_KINDS } from "../planning/review/finding.js";
import { logOf } from "../queries/log.js";
import { reviewOf } from "../queries/review.js";
import { PROJECT_ACTIVITIES, statusOf } from "../queries/status.js";
import { CtxError } from "../support/errors.js";
import type { Project } from "../workspace/discovery/project.js";
import { pageOf } from "./budget.js";
import {
  CountsSchema,
  defineTool,
  FeatureStatusSchema,
  optional,
  PAGE_INPUT,
  PAGE_OUTPUT,
  PROJECT_INPUT,
  TextOrNull,
} from "./tool.js";

export const backlogStatus = defineTool({
  name: "backlog_status",
  title: "Backlog status",
  description:
    "Open, ready, blocked and done counts for each project. With one project, its features with their stage and what each needs next.",
  input: { ...PROJECT_INPUT, archived: optional(v.boolean(), "Take in archived work too"), ...PAGE_INPUT },
  output: {
    totals: CountsSchema,
    projects: v.array(
      v.object({
        project: v.string(),
        ...CountsSchema.entries,
        last_progress: TextOrNull,
        idle_features: Count,
        activity: v.picklist(PROJECT_ACTIVITIES),
        last_change: TextOrNull,
        idle: Count,
        archived_features: Count,
        unread: Count,
        ...v.pick(ItemSchema, ["focus", "parked"]).entries,
      }),
    ),
    features: v.optional(v.array(FeatureStatusSchema)),
    unread: UnreadSchema,
    ...PAGE_OUTPUT,
  },
  async answer(portfolio, input) {
    const status = await statusOf(portfolio, input);
    const { entries, ...page } = pageOf<object>(status.features ?? status.projects, input);
    // For many projects the counts say enough, and the entries would crowd out the page.
    const unread = status.features ? status.unread : [];
    return { ...status, unread, [status.features ? "features" : "projects"]: entries, ...page };
  },
});

export const projectContext = defineTool({
  name: "project_context",
  title: "Project context",
  description:
    "What a project is and is built with, where it starts, how to build and test it, and what is in progress. It is the report of `ctx analyze`.",
  input: {
    project: optional(v.string(), 'A project such as "acme/shop" or "shop". The default is the current or only one'),
  },
  output: ReportFields.entries,
  async answer(portfolio, input) {
    const project = input.project === undefined ? defaultProject(portfolio) : chooseProject(portfolio, input.project);
    const [report] = (await analyzeProjects([new PartInputs(portfolio, project)])) as [Report];
    // Unfinished features first, since a long list is cut from its end.
    const isFinished = ({ stage }: { stage: string }): number =>
      Number(stage === "implemented" || stage === "archived");
    report.specs.features.sort((a, b) => isFinished(a) - isFinished(b));
    return { ...report, notes: gitNoteLines((await portfolio.work(project)).notes) };
  },
});

function defaultProject(portfolio: Portfolio): Project {
  const { projects } = portfolio;
  const found = findCurrentProject(portfolio) ?? (projects.length === 1 && projects[0]);
  if (found) return found;

  throw new CtxError("bad-argument", `Name a project: ${someNames(projects)}.`);
}

const EventSchema = v.object({
  ...v.pick(ItemSchema, ["uid", "title", "project", "feature", "archived", "branch"]).entries,
  event: v.picklist(EVENT_KINDS),
  at: v.string(),
  commit: v.string(),
  author: v.string(),
  cancelled: v.optional(v.literal(true)),
}) satisfies v.GenericSchema<TaskEvent>;

export const recentActivity = defineTool({
  name: "recent_activity",
  title: "Recent activity",
  description:
    "Tasks added, done, reopened and removed, from git history, oldest first. The default is the last seven days.",
  input: {
    since: optional(v.string(), 'A span such as "7d" or "2w", a day such as "2026-01-05", or "all"'),
    until: optional(v.string(), "The last day to take in, or a span"),
    summary: optional(v.boolean(), "Counts by project instead of events"),
    ...PROJECT_INPUT,
    ...PAGE_INPUT,
  },
  output: {
    since: TextOrNull,
    until: TextOrNull,
    timezone: v.string(),
    events: v.optional(v.array(EventSchema)),
    summary: v.optional(v.array(v.looseObject({}))),
    gaps: v.array(v.looseObject({})),
    ...PAGE_OUTPUT,
  },
  async answer(portfolio, input) {
    const { events, summary, ...log } = await logOf(portfolio, input);
    const { entries, ...page } = pageOf<object>(summary ?? events, input);
    return { ...log, [summary ? "summary" : "events"]: entries, ...page };
  },
});

const MOST_OVERDUE = 4;
const Kind = v.picklist(FINDING_KINDS);
const MaybeText = v.optional(v.string());

const FindingSchema = v.object({
  kind: Kind,
  uid: v.string(),
  project: v.string(),
  title: v.string(),
  file: v.string(),
  line: v.optional(Count),
  branch: MaybeText,
  reason: v.string(),
  evidence: v.object({
    open: v.optional(Count),
    done: v.optional(Count),
    last_change: MaybeText,
    tasks: v.optional(Texts),
    files: v.optional(v.array(v.object({ path: v.string(), commit: MaybeText, added_at: MaybeText }))),
  }),
  action: v.string(),
  park: v.string(),
}) satisfies v.GenericSchema<Finding>;

export const reviewBacklog = defineTool({
  name: "review_backlog",
  title: "Review the backlog",
  description:
    "What has gone stale in the task lists, with evidence and what to do: parents that need a tick, open tasks that " +
    "look built, ticked tasks without code, leftovers and idle features. It changes nothing.",
  input: { ...PROJECT_INPUT, kind: optional(Kind, "Only findings of this kind"), ...PAGE_INPUT },
  output: {
    findings: v.array(FindingSchema),
    overdue: v.array(v.object({ ...v.omit(FindingSchema, ["kind", "evidence"]).entries, due: v.string() })),
    ...PAGE_OUTPUT,
  },
  async answer(portfolio, input) {
    const { findings, overdue, notes } = await reviewOf(portfolio, input);
    const wanted = findings.filter(({ kind }) => kind === (input.kind ?? kind));
    const { entries, ...page } = pageOf(wanted, input);
    return {
      findings: entries,
      overdue: input.kind || input.offset ? [] : overdue.slice(0, MOST_OVERDUE),
      ...page,
      notes:
        overdue.length > MOST_OVERDUE ? [...notes, `\`ctx review\` lists all ${overdue.length} overdue tasks.`] : notes,
    };
  },
});
