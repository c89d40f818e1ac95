import type { Item } from "../backlog/backlog.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { ProjectPart } from "../backlog/project-part.js";
import { ProjectFiles } from "../queries/briefing/project-files.js";
import { testsPart } from "../queries/test-commands.js";
import { groupBy } from "../support/collections.js";
import { pathBelow } from "../support/paths.js";
import { shorten } from "../support/text.js";
import type { PageBriefing } from "./data.js";

/** The notes of a task can hold 20 kB of code. */
const LONGEST_DETAILS = 3000;

/** What `ctx show` says of each task of the plan, by uid. */
export async function briefPlan(portfolio: Portfolio, plan: readonly Item[]): Promise<Record<string, PageBriefing>> {
  const planned = groupBy(plan, ({ project }) => project);
  const uidsIn = (name: string): string[] => planned.get(name)?.map(({ uid }) => uid) ?? [];
  const part: ProjectPart<Record<string, PageBriefing>> = {
    name: "briefings",
    variant: ({ name }) => JSON.stringify(uidsIn(name)),
    async make(inputs) {
      const { briefTask } = await import("../queries/briefing/briefing.js");
      const { name, path } = inputs.project;
      const work = await inputs.workAsWritten();
      const tests = (await inputs.part(testsPart)).tests.map((test) => {
        const folder = test.dir === path ? "" : pathBelow(path, test.dir);
        return folder ? `${folder}: ${test.command}` : test.command;
      });
      const disk = new ProjectFiles(inputs.project, (file) => inputs.dependOn([file]));
      const briefings: Record<string, PageBriefing> = {};
      for (const task of work.tasks.filter(({ item }) => uidsIn(name).includes(item.uid))) {
        const briefing = await briefTask(work, task, disk);
        briefings[task.item.uid] = { ...briefing, details: shorten(briefing.details, LONGEST_DETAILS), tests };
      }
      return briefings;
    },
  };
  const projects = portfolio.projects.filter(({ name }) => planned.has(name));
  return Object.assign({}, ...(await portfolio.partOfEach(part, projects)));
}
