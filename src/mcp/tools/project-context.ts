import * as v from "valibot";
import { analyzeProjects } from "../../analysis/analyze-project.js";
import type { Report } from "../../analysis/report.js";
import { ReportFields } from "../../analysis/schema.js";
import { chooseProject, findCurrentProject, someNames } from "../../backlog/choose-projects.js";
import type { Portfolio } from "../../backlog/load-portfolio.js";
import { PartInputs } from "../../backlog/project-part.js";
import { gitNoteLines } from "../../git/project-repositories.js";
import { CtxError } from "../../support/errors.js";
import type { Project } from "../../workspace/discovery/project.js";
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
