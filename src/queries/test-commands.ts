import type { ProjectPart } from "../backlog/project-part.js";

/** Each `dir` is from the workspace root. */
export const testsPart: ProjectPart<{ tests: { command: string; dir: string }[] }> = {
  name: "tests",
  make: async (inputs) => ({
    tests: await (await import("../analysis/commands/commands.js")).readTestCommands(inputs),
  }),
};
