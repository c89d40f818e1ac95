import * as v from "valibot";
import type { Counts } from "../backlog/counts.js";
import { Count, FeatureSchema } from "../backlog/schema.js";
import type { FeatureStatus } from "../queries/status.js";

export const TextOrNull = v.nullable(v.string());

export const CountsSchema = v.object({
  open: Count,
  done: Count,
  ready: Count,
  blocked: Count,
  waiting: Count,
}) satisfies v.GenericSchema<Counts>;

export const FeatureStatusSchema = v.object({
  ...FeatureSchema.entries,
  ready: Count,
  blocked: Count,
  needs: TextOrNull,
  idle_since: TextOrNull,
}) satisfies v.GenericSchema<FeatureStatus>;
