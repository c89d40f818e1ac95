import * as v from "valibot";
import { analyzeProjects } from "../../analysis/analyze-project.js";
import type { Report } from "../../analysis/report.js";
import { ReportFields } from "../../analysis/schema.js";
import { chooseProject } from "../../scan/choose-projects.js";
import { defineTool } from "../tool.js";

export const projectContext = defineTool({
  name: "project_context",
  title: "Project context",
  description:
    "What a project is and is built with, where it starts, how to build and test it, and what is in progress. It is the report of `ctx analyze`.",
  input: { project: v.pipe(v.string(), v.description('A project such as "acme/shop" or "shop"')) },
  output: ReportFields.entries,
  async answer(portfolio, input) {
    const [report] = (await analyzeProjects(portfolio.workspace, [chooseProject(portfolio, input.project)])) as [
      Report,
    ];
    // Unfinished features first, since a long list is cut from its end.
    const isFinished = ({ stage }: { stage: string }): number =>
      Number(stage === "implemented" || stage === "archived");
    report.specs.features.sort((a, b) => isFinished(a) - isFinished(b));
    return { ...report, notes: portfolio.notes };
  },
});
