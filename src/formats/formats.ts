import { agentOs } from "./agent-os.js";
import { backlogmd } from "./backlogmd.js";
import { beads } from "./beads.js";
import { bmad } from "./bmad.js";
import { conductor } from "./conductor.js";
import type { TaskFormat } from "./format.js";
import { gsd } from "./gsd/gsd.js";
import { kiro } from "./kiro.js";
import { openspec } from "./openspec.js";
import { plain } from "./plain.js";
import { specWorkflow } from "./spec-workflow.js";
import { speckit } from "./speckit.js";
import { speckitty } from "./speckitty.js";
import { superpowers } from "./superpowers.js";
import { taskmaster } from "./taskmaster.js";

/** The first that claims a folder or a file has it. */
export const FORMATS: readonly TaskFormat[] = [
  openspec,
  kiro,
  agentOs,
  specWorkflow,
  speckit,
  plain,
  backlogmd,
  beads,
  conductor,
  gsd,
  speckitty,
  superpowers,
  taskmaster,
  bmad,
];

export const FORMAT_NAMES = FORMATS.map(({ name }) => name);
