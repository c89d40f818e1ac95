import type { TaskList } from "../lists/task-list.js";
import type { TaskFormat } from "./format.js";
import { taskRootFormat } from "./shared/task-root-format.js";

export const agentOs: TaskFormat<TaskList> = {
  ...taskRootFormat({
    name: "agent-os",
    roots: {
      names: ["specs"],
      claims: ({ way }) => /^\.?agent-os$/i.test(way.at(-1) ?? ""),
      namesFeature: (folder) => /^\d{4}-/.test(folder),
      specFiles: ["spec.md"],
      planFiles: ["plan.md", "design.md"],
    },
    ownFiles: {
      tool: "Agent OS",
      folders: [".agent-os", "agent-os"],
      withoutTasks: [
        "**/{standards,instructions,commands,workflows,recaps,verification,verifications,implementation}/**",
      ],
    },
    order: "sequence",
    // It has no plan between the spec and the tasks.
    needs: ({ stage }) => (stage === "specified" ? "tasks: /create-tasks" : undefined),
  }),
  markers: [".agent-os/specs"],
};
