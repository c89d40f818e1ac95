import * as v from "valibot";
import { FORMAT_NAMES } from "../formats/formats.js";
import { STAGES } from "../lists/task-list.js";
import type { Diagnostic } from "../support/diagnostic.js";
import type { Backlog, Feature, Item } from "./backlog.js";

export const Count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const Texts = v.array(v.string());
export const PrioritySchema = v.picklist(["P1", "P2", "P3"]);
const Line = v.pipe(v.number(), v.integer(), v.minValue(1));
const Flag = v.optional(v.literal(true));
const MaybeText = v.optional(v.string());

export const ItemSchema = v.object({
  uid: v.string(),
  project: v.string(),
  file: v.string(),
  line: Line,
  id: v.nullable(v.string()),
  title: v.string(),
  priority: PrioritySchema,
  status: v.picklist(["open", "done"]),
  scope: v.object({ section: MaybeText, subsection: MaybeText }),
  feature: MaybeText,
  priority_source: v.optional(v.picklist(["parallel", "line", "heading"])),
  state: v.optional(v.picklist(["in_progress", "blocked", "deferred", "cancelled"])),
  parallel: Flag,
  optional: Flag,
  criterion: Flag,
  labels: v.optional(Texts),
  due: MaybeText,
  assignees: v.optional(Texts),
  parent: MaybeText,
  depends_on: v.optional(Texts),
  ready: Flag,
  archived: Flag,
  checklist: Flag,
  branch: MaybeText,
  idle: Flag,
  focus: Flag,
  parked: Flag,
} satisfies Record<keyof Item, unknown>) satisfies v.GenericSchema<Item>;

export const FeatureSchema = v.object({
  uid: v.string(),
  project: v.string(),
  name: v.string(),
  title: v.string(),
  dir: v.string(),
  format: v.picklist(FORMAT_NAMES),
  stage: v.picklist(STAGES),
  open: Count,
  done: Count,
  open_questions: Count,
  branch: MaybeText,
  last_change: MaybeText,
  idle: Flag,
  focus: Flag,
  parked: Flag,
}) satisfies v.GenericSchema<Feature>;

const DiagnosticSchema = v.object({
  code: v.string(),
  file: v.string(),
  line: Line,
  message: v.string(),
}) satisfies v.GenericSchema<Diagnostic>;

export const UnreadSchema = v.array(v.object({ project: v.string(), file: v.string(), reason: v.string() }));

/** The source of schemas/backlog.schema.json. */
export const BacklogSchema = v.pipe(
  v.object({
    generated_at: v.string(),
    schema_version: v.literal(1),
    items: v.array(ItemSchema),
    features: v.array(FeatureSchema),
    diagnostics: v.array(DiagnosticSchema),
    unread: v.optional(UnreadSchema),
  }) satisfies v.GenericSchema<Backlog>,
  v.title("ctx backlog"),
);
