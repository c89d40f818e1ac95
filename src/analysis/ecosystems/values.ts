// A manifest may hold any value anywhere. These read it without trusting its shape.
import { type ParseError, parse as parseJsonc, printParseErrorCode } from "jsonc-parser";
import { parse as parseToml } from "smol-toml";
import { LIMITS } from "../../support/limits.js";
import type { Dependency } from "../report.js";

export type Table = Record<string, unknown>;

export function table(value: unknown, ...keys: string[]): Table {
  const found = typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Table) : {};
  return keys.length ? table(found[keys[0] as string], ...keys.slice(1)) : found;
}

export function text(value: unknown): string | undefined {
  return typeof value === "number" ? String(value) : typeof value === "string" ? value.trim() || undefined : undefined;
}

/** One value counts as a list of one, as in XML. */
export function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
}

export function texts(value: unknown): string[] {
  return list(value).flatMap((entry) => text(entry) ?? []);
}

export function json(source: string): Table {
  const value: unknown = JSON.parse(source);
  if (table(value) !== value) throw new Error("it is not a JSON object");
  return table(value);
}

/** JSON with comments and trailing commas. */
export function jsonc(source: string): Table {
  const errors: ParseError[] = [];
  const value: unknown = parseJsonc(source, errors, { allowTrailingComma: true });
  if (errors[0])
    throw new Error(
      `line ${source.slice(0, errors[0].offset).split("\n").length}: ${printParseErrorCode(errors[0].error)}`,
    );
  return table(value);
}

/** From the bracket at `start` to the one that closes it, or "". */
export function bracketed(code: string, start: number): string {
  let depth = 0;
  for (let index = start; index < code.length; index++) {
    if ("([{".includes(code[index] as string)) depth++;
    else if (")]}".includes(code[index] as string)) depth--;
    if (depth <= 0) return index > start ? code.slice(start, index + 1) : "";
  }
  return "";
}

/** The string literals in a piece of code. */
export function quoted(code: string): string[] {
  return [...code.matchAll(/"([^"\n]*)"|'([^'\n]*)'/g)].map(([, double, single]) => double ?? single ?? "");
}

/** A name or path from a repository as one word of a shell command, and never as an option. */
export function shellWord(word: string): string {
  const safe = word.startsWith("-") ? `./${word}` : word;
  return /^[\p{L}\p{N}_@+=:,./-]+$/u.test(safe) ? safe : `'${safe.replaceAll("'", String.raw`'\''`)}'`;
}

export function toml(source: string): Table {
  return parseToml(source, { maxDepth: LIMITS.nesting });
}

/** `{ "a": "^1", "b": { "version": "2" } }` */
export function dependenciesIn(value: unknown, dev: boolean): Dependency[] {
  return Object.entries(table(value)).map(([name, spec]) => ({
    name,
    version: text(spec) ?? text(table(spec).version) ?? null,
    dev,
  }));
}
