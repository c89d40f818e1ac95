import { taskRootFormat } from "./task-root-format.js";

const isNumbered = (folder: string): boolean => /^\d+(?:[-_. ]|$)/.test(folder);

export const speckit = taskRootFormat({
  name: "speckit",
  roots: {
    names: [".specify/specs", ".specify", "specs"],
    claims: ({ root, folders, isBeside }) => root !== "specs" || isBeside(".specify") || folders.some(isNumbered),
    toolFolders: [".specify/extensions", ".specify/presets"],
    namesFeature: (folder) => /^\d+[-_]/.test(folder),
    specFiles: ["spec.md"],
    planFiles: ["plan.md", "design.md"],
    // These keep prompts called plan.md.
    holdsNoFeature: ({ root, folders }) =>
      root === ".specify" && /^(?:memory|scripts|commands)$/i.test(folders.at(-1) ?? ""),
  },
  order: "phases",
});
