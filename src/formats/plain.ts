import { taskRootFormat } from "./shared/task-root-format.js";

export const plain = taskRootFormat({
  name: "plain",
  roots: {
    names: ["specs"],
    namesFeature: () => false,
    specFiles: ["spec.md", "requirements.md", "proposal.md"],
    planFiles: ["plan.md", "design.md"],
  },
  ownFiles: { tool: "plain", folders: [], withoutTasks: [] },
  order: "none",
});
