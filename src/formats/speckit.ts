import { posix } from "node:path";
import type { TaskList } from "../lists/task-list.js";
import { count } from "../support/collections.js";
import type { Located } from "./format.js";
import { taskRootFormat } from "./shared/task-root-format.js";

const isNumbered = (folder: string): boolean => /^\d+(?:[-_. ]|$)/.test(folder);

export const speckit = taskRootFormat({
  name: "speckit",
  roots: {
    names: [".specify/specs", ".specify", "specs"],
    claims: ({ root, folders, isBeside }) => root !== "specs" || isBeside(".specify") || folders.some(isNumbered),
    toolFolders: [".specify/extensions", ".specify/presets"],
    namesFeature: (folder) => /^\d+[-_]/.test(folder),
    recognises: hasTemplateShape,
    specFiles: ["spec.md"],
    planFiles: ["plan.md", "design.md"],
    // These keep prompts called plan.md.
    holdsNoFeature: ({ root, folders }) =>
      root === ".specify" && /^(?:memory|scripts|commands)$/i.test(folders.at(-1) ?? ""),
  },
  settings: { files: [".specify/feature.json"], locate: folderOfFeatures },
  ownFiles: {
    tool: "Spec Kit",
    folders: [],
    withoutTasks: ["**/.specify/{scripts,commands,workflows,integrations}/**"],
  },
  order: "phases",
});

/** T-numbers under phases, with the template's `[P]` or `[US1]` tags. */
function hasTemplateShape({ tasks, sections }: TaskList): boolean {
  const inPhases = count(
    tasks,
    ({ id, section }) =>
      /^T\d/.test(id ?? "") && /phase|fase|фаза|阶段|階段|フェーズ|단계/i.test(sections[section]?.phase?.text ?? ""),
  );
  const hasTags = tasks.some(({ parallel, labels }) => parallel || labels?.some((label) => /^US\d/.test(label)));
  return hasTags && inPhases * 2 > count(tasks, ({ parent, criterion }) => parent === undefined && !criterion);
}

/** `{ "feature_directory": "docs/features/002-search" }` names the current feature. The others lie beside it. */
async function folderOfFeatures(text: string): Promise<Located> {
  const folder: unknown = text.trim() ? JSON.parse(text)?.feature_directory : undefined;
  // Spec Kit also writes absolute paths, which are those of someone else's machine.
  if (typeof folder !== "string" || /^(?:[a-z]:)?[\\/]/i.test(folder)) return {};
  return { roots: [posix.dirname(folder.replaceAll("\\", "/"))] };
}
