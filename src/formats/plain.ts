import type { TaskFormat } from "./format.js";

export const plain: TaskFormat = {
  name: "plain",
  roots: ["specs"],
  namesFeature: () => false,
  specFiles: ["spec.md", "requirements.md", "proposal.md"],
  planFiles: ["plan.md", "design.md"],
  order: "none",
};
