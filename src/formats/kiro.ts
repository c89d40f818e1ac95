import type { TaskFormat } from "./format.js";

export const kiro: TaskFormat = {
  name: "kiro",
  roots: [".kiro/specs"],
  namesFeature: (folder) => !folder.startsWith("."),
  specFiles: ["requirements.md", "bugfix.md", "spec.md"],
  planFiles: ["design.md", "plan.md"],
  order: "sequence",
};
