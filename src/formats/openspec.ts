import { taskRootFormat } from "./task-root-format.js";

export const openspec = taskRootFormat({
  name: "openspec",
  roots: {
    names: ["openspec/changes"],
    namesFeature: (folder) => !folder.startsWith("."),
    specFiles: ["proposal.md", "spec.md"],
    planFiles: ["design.md", "plan.md"],
    // `openspec/specs` describes what is already built.
    holdsNoFeature: ({ way }) => way.at(-1)?.toLowerCase() === "openspec",
  },
  order: "sequence",
  // Its design.md is optional.
  needs: ({ stage }) => (stage === "specified" ? "tasks" : undefined),
});
