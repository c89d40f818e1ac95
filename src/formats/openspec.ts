import type { TaskFormat } from "./format.js";

export const openspec: TaskFormat = {
  name: "openspec",
  roots: ["openspec/changes"],
  namesFeature: (folder) => !folder.startsWith("."),
  specFiles: ["proposal.md", "spec.md"],
  planFiles: ["design.md", "plan.md"],
  order: "sequence",
};
