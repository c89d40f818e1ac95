import type { Scope } from "../lists/task-list.js";
import type { Backlog, Feature, Item } from "./backlog.js";
import { SCHEMA_VERSION } from "./backlog.js";

const NEEDS_ESCAPE = /[\0-\x1f"\\\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]/;
// JSON lets these through. YAML 1.1 refuses them, or takes them for line breaks.
const UNSAFE_IN_YAML = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** Always double-quoted, so that "no", "1.10" and "12:30" are strings in YAML 1.1 and 1.2 alike. */
function quote(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  const json = JSON.stringify(text.replace(/\p{Surrogate}/gu, "\ufffd"));
  return json.replace(UNSAFE_IN_YAML, (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** One project's entries in the backlog. */
export interface ProjectYaml {
  /** Its items. */
  bytes: Buffer;
  features: string;
}

/** Longer texts are slower to encode, and a huge tracker's would pass the limit on a string. */
const PIECE_LENGTH = 32 * 1024;

/** The backlog after its first line, in pieces. `yaml.stringify` is many times slower; a test holds this writer to it. */
export function backlogYaml(
  projects: readonly ProjectYaml[],
  { diagnostics, unread = [] }: Pick<Backlog, "diagnostics" | "unread">,
): Buffer[] {
  const list = (key: string, entries: Buffer[]): Buffer[] =>
    entries.some(({ length }) => length) ? [Buffer.from(`${key}:\n`), ...entries] : [Buffer.from(`${key}: []\n`)];
  return [
    Buffer.from(`schema_version: ${SCHEMA_VERSION}\n`),
    ...list(
      "items",
      projects.map(({ bytes }) => bytes),
    ),
    ...list("features", [Buffer.from(projects.map(({ features }) => features).join(""))]),
    ...list("diagnostics", [Buffer.from(recordsYaml(diagnostics))]),
    ...list("unread", [Buffer.from(recordsYaml(unread))]),
  ];
}

export function projectYaml(items: readonly Item[], features: readonly Feature[]): ProjectYaml {
  const pieces: Buffer[] = [];
  let text = "";
  const fileLines = rememberLast(
    ({ project, file }: Item) => `    project: ${quote(project)}\n    file: ${quote(file)}\n`,
  );
  const scopeLines = rememberLast(({ scope }: Item) => scopeYaml(scope));
  for (const item of items) {
    text += `  - uid: ${quote(item.uid)}\n${fileLines(item.file, item)}    line: ${item.line}
    id: ${item.id === null ? "null" : quote(item.id)}
    title: ${quote(item.title)}
    priority: "${item.priority}"
    status: "${item.status}"\n${scopeLines(item.scope, item)}${optionalFields(item)}`;
    if (text.length < PIECE_LENGTH) continue;
    pieces.push(Buffer.from(text));
    text = "";
  }
  return { bytes: Buffer.concat([...pieces, Buffer.from(text)]), features: recordsYaml(features) };
}

/** Neighbouring items share their file and their scope. */
function rememberLast(render: (item: Item) => string): (key: unknown, item: Item) => string {
  let lastKey: unknown;
  let lastText = "";
  return (key, item) => {
    if (key !== lastKey) [lastKey, lastText] = [key, render(item)];
    return lastText;
  };
}

function scopeYaml({ section, subsection }: Scope): string {
  if (section === undefined) return "    scope: {}\n";
  return `    scope:\n      section: ${quote(section)}\n${subsection === undefined ? "" : `      subsection: ${quote(subsection)}\n`}`;
}

/** Whatever follows `scope` in the item. */
function optionalFields(item: Item): string {
  let text = "";
  let isOptional = false;
  for (const name in item) {
    const value = item[name as keyof Item];
    if (isOptional && value !== undefined) text += `    ${name}: ${valueYaml(value)}\n`;
    isOptional ||= name === "scope";
  }
  return text;
}

function valueYaml(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(valueYaml).join(", ")}]`;
  return typeof value === "string" ? quote(value) : `${value}`;
}

function recordsYaml(records: readonly object[]): string {
  const recordYaml = (record: object): string => {
    const fields = Object.entries(record).filter(([, value]) => value !== undefined);
    return `  - ${fields.map(([name, value]) => `${name}: ${valueYaml(value)}`).join("\n    ")}\n`;
  };
  return records.map(recordYaml).join("");
}
