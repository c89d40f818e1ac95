import { findCurrentProject } from "../../backlog/choose-projects.js";
import type { Portfolio } from "../../backlog/portfolio.js";
import type { Brief } from "../../queries/brief.js";
import type { CheckQuery } from "../../queries/check.js";
import type { ListQuery } from "../../queries/list.js";
import type { LogQuery } from "../../queries/log.js";
import type { NextQuery } from "../../queries/next.js";
import type { ReviewQuery } from "../../queries/review.js";
import type { StatusQuery } from "../../queries/status.js";
import { CtxError } from "../../support/errors.js";
import { plural, printable } from "../../support/text.js";
import { calendarIn } from "../../support/time.js";
import type { CommonFlags } from "../open.js";
import { portfolioFor } from "../open.js";
import { diagnosticLine, jsonText, print, printJson, printLines, shownFile, warnOfNotes } from "../output.js";

// The commands that only print a query's answer. Each loads its query and its view when it is run.

type Scoped<Query> = CommonFlags & Query & { markdown?: boolean };

/** Prints an answer as JSON, or else as the lines of a view with its notes on stderr. */
async function printAnswer(
  answer: { notes: string[] },
  { json }: CommonFlags,
  view: () => Promise<string[]> | string[],
): Promise<void> {
  if (json) return printJson(answer);
  printLines(await view());
  warnOfNotes(answer.notes);
}

export async function runNext(flags: Scoped<NextQuery>): Promise<void> {
  const { nextTasks } = await import("../../queries/next.js");
  const answer = await nextTasks(await portfolioFor(flags), flags);
  await printAnswer(answer, flags, async () => {
    const { nextLines, nextMarkdown } = await import("../views/next.js");
    const hasFlags = (flags.projects ?? flags.branches) !== undefined;
    const projects = [flags.project ?? []]
      .flat()
      .map((name) => ` --project ${name}`)
      .join("");
    const sameScope = `${projects}${hasFlags ? ", with the same flags" : ""}`;
    return flags.markdown ? nextMarkdown(answer) : nextLines(answer, sameScope);
  });
}

export async function runStatus(flags: Scoped<StatusQuery>): Promise<void> {
  await printStatus(await portfolioFor(flags), flags);
}

/** `ctx` with no command: the features of the project that the user stands in, or else the status of all. */
export async function runBare(flags: Scoped<StatusQuery>): Promise<void> {
  const portfolio = await portfolioFor(flags);
  await printStatus(portfolio, { ...flags, project: flags.project ?? findCurrentProject(portfolio)?.name }, true);
}

async function printStatus(portfolio: Portfolio, flags: Scoped<StatusQuery>, isBare = false): Promise<void> {
  const { statusOf } = await import("../../queries/status.js");
  const answer = await statusOf(portfolio, flags);
  await printAnswer(answer, flags, async () => {
    const lines = (await import("../views/status.js")).statusLines(
      answer,
      calendarIn(portfolio.workspace.config.timezone),
    );
    // `ctx` alone is often the first thing that is tried, so it must lead somewhere.
    const isDeadEnd = isBare && answer.projects.length === 1 && !answer.features?.length && answer.totals.open > 0;
    return isDeadEnd ? [...lines, "", "`ctx next` picks tasks to start, and `ctx list` shows them all."] : lines;
  });
}

export async function runList(flags: Scoped<ListQuery>, words: string[]): Promise<void> {
  const { listTasks } = await import("../../queries/list.js");
  const answer = await listTasks(await portfolioFor(flags), { ...flags, words: words.join(" ") });
  await printAnswer(answer, flags, async () => (await import("../views/tasks.js")).listLines(answer));
}

export async function runShow(flags: CommonFlags, ref: string): Promise<void> {
  const { show } = await import("../../queries/show.js");
  const answer = await show(await portfolioFor(flags), ref);
  await printAnswer(answer, flags, async () => (await import("../views/show.js")).showLines(answer));
}

export async function runCheck(flags: Scoped<CheckQuery>): Promise<void> {
  const { check } = await import("../../queries/check.js");
  const answer = await check(await portfolioFor(flags), flags);
  const { diagnostics } = answer;
  if (diagnostics.length) process.exitCode = 1;
  const diagnosed = new Set(diagnostics.map(({ file }) => file));
  const unread = answer.unread.filter(({ file }) => !diagnosed.has(file));
  await printAnswer(answer, flags, () => [
    ...unread.map(({ file, reason }) => printable(`${shownFile(file)}: not read: ${reason}`)),
    ...diagnostics.map(diagnosticLine),
    diagnostics.length ? plural(diagnostics.length, "finding") : "No findings.",
  ]);
}

export async function runLog(flags: Scoped<LogQuery>): Promise<void> {
  const { logOf } = await import("../../queries/log.js");
  const portfolio = await portfolioFor(flags);
  const answer = await logOf(portfolio, flags);
  await printAnswer(answer, flags, async () => {
    const dayOf = calendarIn(answer.timezone);
    if (!flags.summary) {
      const { logLines, logMarkdown } = await import("../views/log.js");
      return (flags.markdown ? logMarkdown : logLines)(answer, dayOf);
    }
    const { summaryLines, summaryMarkdown } = await import("../views/log-summary.js");
    if (!flags.markdown) return summaryLines(answer, dayOf);
    const { lookAhead } = await import("../../queries/log-outlook.js");
    return summaryMarkdown(answer, await lookAhead(portfolio, flags), dayOf);
  });
}

export async function runReview(flags: Scoped<ReviewQuery>): Promise<void> {
  const { reviewOf } = await import("../../queries/review.js");
  const answer = await reviewOf(await portfolioFor(flags), flags);
  await printAnswer(answer, flags, async () => {
    const { reviewLines, reviewMarkdown } = await import("../views/review.js");
    return flags.markdown ? reviewMarkdown(answer) : reviewLines(answer);
  });
}

const NO_BRIEF: Brief = { project: null, feature: null, tasks: [], waits: [], tests: [] };

export async function runBrief(flags: CommonFlags): Promise<void> {
  const [{ briefOf }, { briefText, fitBrief }] = await Promise.all([
    import("../../queries/brief.js"),
    import("../views/brief.js"),
  ]);
  const whole = await portfolioFor(flags).then(briefOf, (error) => {
    // It starts every conversation of an agent, also in folders that hold no project.
    if (error instanceof CtxError && error.code === "no-projects") return undefined;
    throw error;
  });
  const brief = whole && fitBrief(whole, shownFile, flags.json ? jsonText : briefText);
  if (flags.json) printJson(brief ?? NO_BRIEF);
  else if (brief) print(briefText(brief));
}
