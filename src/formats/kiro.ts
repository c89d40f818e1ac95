import { taskRootFormat } from "./shared/task-root-format.js";

export const kiro = taskRootFormat({
  name: "kiro",
  roots: {
    names: [".kiro/specs"],
    namesFeature: (folder) => !folder.startsWith("."),
    specFiles: ["requirements.md", "bugfix.md", "spec.md"],
    planFiles: ["design.md", "plan.md"],
  },
  // Kiro queues a task with "[~]", and marks the one that it is running with "[-]".
  marks: { "~": "open" },
  ownFiles: {
    tool: "Kiro",
    folders: [".kiro"],
    withoutTasks: ["**/.kiro/{settings,hooks,skills,prompts,agents,powers}/**"],
  },
  order: "sequence",
});
