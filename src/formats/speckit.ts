import type { TaskFormat } from "./format.js";

const isNumbered = (folder: string): boolean => /^\d+(?:[-_. ]|$)/.test(folder);

export const speckit: TaskFormat = {
  name: "speckit",
  roots: [".specify/specs", ".specify", "specs"],
  claims: ({ root, folders, besideSpecify }) => root !== "specs" || besideSpecify || folders.some(isNumbered),
  toolFolders: [".specify/extensions", ".specify/presets"],
  namesFeature: (folder) => /^\d+[-_]/.test(folder),
  specFiles: ["spec.md"],
  planFiles: ["plan.md", "design.md"],
  order: "phases",
};
