import { toStandardJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";

type ToolSchema<T extends v.ObjectEntries> = ReturnType<typeof toStandardJsonSchema<v.ObjectSchema<T, undefined>>>;

/** A schema whose JSON form has no `$schema`, since some clients drop a tool that has one. */
export function toolSchema<T extends v.ObjectEntries>(entries: T): ToolSchema<T> {
  const standard = toStandardJsonSchema(v.object(entries))["~standard"];
  const { input, output } = standard.jsonSchema;
  const jsonSchema: typeof standard.jsonSchema = {
    input: (options) => withoutDialect(input(options)),
    output: (options) => withoutDialect(output(options)),
  };
  return { "~standard": { ...standard, jsonSchema } };
}

/** Several clients send null or "" for an optional argument that was left out. */
export function inputSchema<T extends v.ObjectEntries>(entries: T): ToolSchema<T> {
  const standard = toolSchema(entries)["~standard"];
  const isGiven = ([name, value]: [string, unknown]): boolean =>
    (value !== null && value !== "") || entries[name]?.type !== "optional";
  const validate: typeof standard.validate = (input) =>
    standard.validate(Object.fromEntries(Object.entries(input ?? {}).filter(isGiven)));
  return { "~standard": { ...standard, validate } };
}

function withoutDialect({ $schema, ...schema }: Record<string, unknown>): Record<string, unknown> {
  return schema;
}
