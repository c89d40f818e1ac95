import type { Portfolio } from "../backlog/portfolio.js";
import { currentEntries } from "../backlog/steering.js";
import { groupBy } from "../support/collections.js";
import { listSome } from "../support/text.js";
import { CONFIG_FILE } from "../workspace/config.js";
import { outlinePart } from "./outline.js";

/** On keys of the configuration that are misspelled, and on entries of `focus` and `parked` that name nothing. */
export async function settingsNotes(portfolio: Portfolio): Promise<string[]> {
  const { config } = portfolio.workspace;
  const steered = portfolio.projects.filter((project) => portfolio.steeringOf(project).length > 0);
  const found = new Set((await portfolio.partOfEach(outlinePart, steered)).flatMap(({ steeredBy }) => steeredBy));
  const lost = currentEntries(config, portfolio.now).filter(({ name }) => !found.has(name));
  return [
    ...config.slips,
    ...[...groupBy(lost, ({ key }) => key)].map(
      ([key, entries]) =>
        `${CONFIG_FILE}: in prioritization.${key}, no project, feature or task is called ${listSome(
          entries.map(({ name }) => name),
          5,
        )}.`,
    ),
  ];
}
