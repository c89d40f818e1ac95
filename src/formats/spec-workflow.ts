import type { TaskList } from "../lists/task-list.js";
import type { TaskFormat } from "./format.js";
import { taskRootFormat } from "./shared/task-root-format.js";

export const specWorkflow: TaskFormat<TaskList> = {
  ...taskRootFormat({
    name: "spec-workflow",
    roots: {
      names: ["specs"],
      // Finished specs move to `.spec-workflow/archive/specs`.
      claims: ({ way }) => way.includes(".spec-workflow"),
      namesFeature: () => false,
      specFiles: ["requirements.md", "spec.md"],
      planFiles: ["design.md", "plan.md"],
    },
    marks: { "~": "blocked" },
    ownFiles: {
      tool: "spec-workflow",
      folders: [".spec-workflow"],
      withoutTasks: ["**/{approvals,user-templates,Implementation Logs}/**"],
    },
    order: "sequence",
    needs: ({ stage }) => (stage === "specified" ? "a design" : undefined),
  }),
  markers: [".spec-workflow/specs"],
};
