import type { TaskFormat } from "./format.js";
import { kiro } from "./kiro.js";
import { openspec } from "./openspec.js";
import { plain } from "./plain.js";
import { speckit } from "./speckit.js";

/** The first that claims a folder or a file has it. */
export const FORMATS: readonly TaskFormat[] = [openspec, kiro, speckit, plain];

export const FORMAT_NAMES = FORMATS.map(({ name }) => name);
