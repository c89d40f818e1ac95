import * as v from "valibot";
import { Count, FeatureSchema, ItemSchema, Texts } from "../backlog/schema.js";
import { PROGRAM_KINDS, type Report } from "./report.js";

const TextOrNull = v.nullable(v.string());
const Format = FeatureSchema.entries.format;
const ProgramSchema = v.object({
  kind: v.picklist(PROGRAM_KINDS),
  platform: TextOrNull,
  dir: v.string(),
  evidence: v.string(),
  usage: TextOrNull,
});

export const ReportFields = v.object({
  schema_version: v.literal(1),
  generator: v.literal("ctx"),
  name: v.string(),
  organization: TextOrNull,
  project: v.string(),
  path: v.string(),
  analyzed_at: v.string(),
  overview: v.object({
    title: v.string(),
    description: v.string(),
    license: TextOrNull,
    programs: v.optional(v.array(ProgramSchema)),
  }),
  structure: v.object({
    directories: Texts,
    root_files: Texts,
    key_files: Texts,
    sizes: v.array(v.object({ path: v.string(), files: Count, bytes: Count })),
  }),
  stack: v.object({
    languages: Texts,
    frameworks: Texts,
    tools: Texts,
    language_shares: v.array(v.object({ name: v.string(), percent: v.number() })),
  }),
  packages: v.array(
    v.object({
      manifest: v.string(),
      ecosystem: v.string(),
      name: TextOrNull,
      frameworks: Texts,
      dependencies: v.array(v.object({ name: v.string(), version: TextOrNull, dev: v.boolean() })),
    }),
  ),
  entry_points: v.array(v.object({ type: v.picklist(["cli", "main", "library", "web"]), file: v.string() })),
  commands: v.array(
    v.object({
      kind: v.picklist(["build", "run", "test", "lint"]),
      command: v.string(),
      dir: v.string(),
      declared: v.boolean(),
      source: v.optional(v.object({ file: v.string(), line: Count, body: v.optional(v.string()) })),
    }),
  ),
  specs: v.object({
    format: v.nullable(Format),
    formats: v.array(Format),
    files: Texts,
    unread: v.optional(Texts),
    open_tasks_count: Count,
    done_tasks_count: Count,
    archived_open_tasks_count: Count,
    archived_done_tasks_count: Count,
    features: v.array(v.pick(FeatureSchema, ["name", "title", "stage", "open", "done"])),
    work_in_hand: v.optional(
      v.array(
        v.object({
          feature: TextOrNull,
          open: Count,
          needs: v.optional(v.string()),
          next: v.array(v.pick(ItemSchema, ["uid", "title", "file", "line"])),
        }),
      ),
    ),
    constitution: TextOrNull,
    agent_instructions: Texts,
  }),
  tests: v.object({ framework: TextOrNull, frameworks: Texts, coverage: Texts, test_files: Texts, count: Count }),
  documentation: Texts,
  documents: v.array(v.object({ path: v.string(), title: TextOrNull })),
  git: v.nullable(
    v.object({
      branch: TextOrNull,
      last_commit: v.nullable(
        v.object({ hash: v.string(), date: v.string(), author: v.string(), subject: v.string() }),
      ),
      remote: TextOrNull,
    }),
  ),
  warnings: Texts,
}) satisfies v.GenericSchema<Report>;

/** The source of schemas/report.schema.json. */
export const ReportSchema = v.pipe(ReportFields, v.title("ctx project report"));
