import type { Candidate, TaskFormat } from "./format.js";
import { kiro } from "./kiro.js";
import { openspec } from "./openspec.js";
import { plain } from "./plain.js";
import { speckit } from "./speckit.js";

/** The first that claims a folder has it. */
export const FORMATS: readonly TaskFormat[] = [openspec, kiro, speckit, plain];

export const TASK_FILE_NAME = "tasks.md";

export function formatOf(candidate: Candidate): TaskFormat {
  const claims = (format: TaskFormat): boolean =>
    format.roots.includes(candidate.root) && (format.claims?.(candidate) ?? true);
  return FORMATS.find(claims) ?? plain;
}
