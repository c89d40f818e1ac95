// A manifest may hold any value anywhere. These read it without trusting its shape.
import { parse as parseToml } from "smol-toml";
import { LIMITS } from "../../support/limits.js";
import type { Command, Dependency } from "../report.js";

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

const KINDS: [Command["kind"], RegExp][] = [
  ["test", /^(?:tests?|e2e|test[:_-](?:unit|e2e|integration|all))$/],
  ["build", /^(?:build|compile)$/],
  ["run", /^(?:dev|start|serve|run|up|(?:start|dev):(?:dev|backend|frontend|server|client|api|web))$/],
  ["lint", /^(?:lint|check|type-?check)$/],
];

/** The scripts or targets that build, run, test or lint, as commands behind `runner`. */
export function declaredCommands(runner: string, names: Iterable<string>): Omit<Command, "dir">[] {
  return [...names].flatMap((name) =>
    KINDS.filter(([, pattern]) => pattern.test(name)).map(([kind]) => ({
      kind,
      command: `${runner} ${name}`,
      declared: true,
    })),
  );
}

export function standardCommands(commands: Partial<Record<Command["kind"], string>>): Omit<Command, "dir">[] {
  return Object.entries(commands).map(([kind, command]) => ({
    kind: kind as Command["kind"],
    command,
    declared: false,
  }));
}
