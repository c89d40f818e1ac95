import * as v from "valibot";
import type { Counts } from "../backlog/counts.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { Count, FeatureSchema, Texts } from "../backlog/schema.js";
import type { FeatureStatus } from "../queries/status.js";

export interface Tool<Input extends v.ObjectEntries = v.ObjectEntries> {
  name: string;
  title: string;
  description: string;
  input: Input;
  output: v.ObjectEntries;
  answer(portfolio: Portfolio, input: v.InferOutput<v.ObjectSchema<Input, undefined>>): Promise<object> | object;
}

/** Ties the type of `answer` to the input schema. */
export function defineTool<Input extends v.ObjectEntries>(tool: Tool<Input>): Tool {
  return tool as unknown as Tool;
}

export function optional<T extends v.GenericSchema>(schema: T, description: string) {
  return v.optional(v.pipe(schema, v.description(description)));
}

export const Positive = v.pipe(v.number(), v.integer(), v.minValue(1));

export const PROJECT_INPUT = {
  project: optional(v.union([v.string(), Texts]), "A project or group, or several"),
};

export const FILTER_INPUT = {
  feature: optional(v.string(), "Its name, number or a part of its name"),
  assignee: v.optional(v.string()),
};

export const PAGE_INPUT = {
  limit: v.optional(Positive),
  offset: v.optional(Count),
};

export const PAGE_OUTPUT = { total: Count, offset: Count, next_offset: v.nullable(Count) };

export const COMMON_OUTPUT = { schema_version: v.number(), notes: Texts, more: v.optional(v.string()) };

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
