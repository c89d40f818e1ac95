import * as v from "valibot";
import type { Portfolio } from "../backlog/load-portfolio.js";
import { Count, Texts } from "../backlog/schema.js";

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
  project: optional(v.string(), 'A project such as "acme/shop" or "shop", or a group of projects'),
};

export const PAGE_INPUT = {
  limit: optional(Positive, "At most this many entries. Fewer come back when they would not fit"),
  offset: optional(Count, "Skip this many entries; pass next_offset to get the next page"),
};

export const PAGE_OUTPUT = { total: Count, offset: Count, next_offset: v.nullable(Count) };

export const COMMON_OUTPUT = { schema_version: v.number(), notes: Texts, more: v.optional(v.string()) };
