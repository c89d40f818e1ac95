import type { Item } from "../backlog/backlog.js";
import type { Portfolio } from "../backlog/portfolio.js";
import type { ProjectPart } from "../backlog/project-part.js";
import { testsPart } from "../queries/test-commands.js";
import { groupBy } from "../support/collections.js";
import { pathBelow } from "../support/paths.js";
import type { PageBriefing } from "./data.js";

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
      const tests = (await inputs.part(testsPart)).tests.map(({ command, dir }) => {
        const folder = dir === path ? "" : pathBelow(path, dir);
        return folder ? `${folder}: ${command}` : command;
      });
      const briefings: Record<string, PageBriefing> = {};
      for (const task of work.tasks.filter(({ item }) => uidsIn(name).includes(item.uid)))
        briefings[task.item.uid] = { ...(await briefTask(work, task, (file) => inputs.dependOn([file]))), tests };
      return briefings;
    },
  };
  const projects = portfolio.projects.filter(({ name }) => planned.has(name));
  return Object.assign({}, ...(await portfolio.partOfEach(part, projects)));
}
