import * as v from "valibot";
import { analyzeProjects } from "../../analysis/analyze-project.js";
import type { Report } from "../../analysis/report.js";
import { ReportFields } from "../../analysis/schema.js";
import { chooseProject, findCurrentProject } from "../../backlog/choose-projects.js";
import type { Portfolio, ProjectWork } from "../../backlog/portfolio.js";
import { CtxError } from "../../support/errors.js";
import { listSome } from "../../support/text.js";
import { defineTool, optional } from "../tool.js";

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
    const work = input.project === undefined ? defaultProject(portfolio) : chooseProject(portfolio, input.project);
    const [report] = (await analyzeProjects(portfolio.workspace, [work])) as [Report];
    // Unfinished features first, since a long list is cut from its end.
    const isFinished = ({ stage }: { stage: string }): number =>
      Number(stage === "implemented" || stage === "archived");
    report.specs.features.sort((a, b) => isFinished(a) - isFinished(b));
    return { ...report, notes: portfolio.notes };
  },
});

function defaultProject(portfolio: Portfolio): ProjectWork {
  const { projects } = portfolio;
  const found = findCurrentProject(portfolio) ?? (projects.length === 1 && projects[0]);
  if (found) return found;
  const names = projects.map(({ project }) => project.name);
  throw new CtxError("bad-argument", `Name a project: ${listSome(names, 10)}.`);
}
