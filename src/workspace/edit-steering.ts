import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import {
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  parseDocument,
  Scalar,
  visit,
  YAMLMap,
  YAMLSeq,
} from "yaml";
import { attempt, CtxError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { readBytes } from "../support/read-file.js";
import { replaceFile } from "../support/write-file.js";
import type { SteeringEntry, SteeringKey } from "./config.js";
import { CONFIG_FILE, STEERING_KEYS } from "./config.js";
import { findPath } from "./folder-contents.js";

const SECTION = "prioritization";
const AS_WRITTEN = { lineWidth: 0, flowCollectionPadding: false };

export interface SteeringEdit {
  /** By key, the names whose entries go. */
  remove: Partial<Record<SteeringKey, string[]>>;
  add: SteeringEntry[];
}

/** Changes `focus` and `parked` in the configuration, whole or not at all. Its other sections stay as they are written. */
export function editSteering(root: string, edit: SteeringEdit): void {
  const path = join(root, findPath(root, CONFIG_FILE) ?? CONFIG_FILE);
  const bytes = existsSync(path) ? readBytes(path, LIMITS.settingsBytes) : Buffer.alloc(0);
  if (!isUtf8(bytes)) throw refusal("it is not UTF-8");
  const [, mark = "", saved = ""] = /^(\ufeff?)(.*)$/s.exec(bytes.toString()) ?? [];
  const before = saved.replaceAll("\r\n", "\n");
  const document = parse(before);
  applyEdit(document, edit);

  const indent = /^prioritization:.*\n(?:\s*#.*\n|\n)*( +)\w/m.exec(before)?.[1]?.length ?? 2;
  const whole = document.toString({ ...AS_WRITTEN, indent });
  const spliced = withSectionOf(whole, before);
  const after =
    spliced !== undefined &&
    isDeepStrictEqual(
      attempt(() => parse(spliced).toJS()),
      document.toJS(),
    )
      ? spliced
      : whole;
  replaceFile(path, mark + (saved.includes("\r\n") ? after.replaceAll("\n", "\r\n") : after));
}

/** Every value stays the text that it is, so that `yes` and `010` are written back unchanged. */
function parse(text: string): Document {
  const document = parseDocument(text, { schema: "failsafe", logLevel: "error" });
  if (document.errors[0]) throw refusal(document.errors[0].message.split("\n")[0] as string);
  return document;
}

function refusal(cause: string): CtxError {
  return new CtxError(
    "bad-config",
    `${CONFIG_FILE} was not changed: ${cause}. Edit prioritization.focus or parked by hand.`,
  );
}

function isEmpty(node: unknown): boolean {
  return !node || (isScalar(node) && node.type === "PLAIN" && /^(?:~|null|)$/i.test(String(node.value)));
}

function applyEdit(document: Document, { remove, add }: SteeringEdit): void {
  if (isEmpty(document.contents)) document.contents = withCommentsOf(document.contents, new YAMLMap());
  const top = document.contents as YAMLMap;
  if (top.items.length === 0) top.flow = false;
  if (isEmpty(top.get(SECTION, true))) top.set(SECTION, withCommentsOf(top.get(SECTION, true), new YAMLMap()));
  const section = top.get(SECTION, true) as unknown;
  if (!isMap(section) || section.has("<<") || top.has("<<")) throw refusal(`${SECTION} is taken from an alias`);

  visit(section, {
    Node(_, node) {
      if (node.anchor) throw refusal(`other keys may share the anchor &${node.anchor}`);
    },
  });

  for (const key of STEERING_KEYS) {
    const added = add.filter((entry) => entry.key === key);
    const gone = new Set(remove[key]?.filter((name) => !added.some((entry) => entry.name === name)));
    const written: unknown = section.get(key, true);
    if (added.length === 0 && (gone.size === 0 || isEmpty(written))) continue;
    if (written && !isSeq(written) && !isScalar(written)) throw refusal(`${SECTION}.${key} is not a list`);
    const list = isSeq(written) ? written : new YAMLSeq();
    if (isScalar(written) && !isEmpty(written)) list.add(written);
    else if (!isSeq(written)) withCommentsOf(written, list);
    if (list.items.length === 0) list.flow = false;
    for (const item of list.items.filter((item) => gone.has(nameIn(item)))) removeEntry(list, item);
    for (const entry of added) setEntry(list, entry);
    section.set(key, list);
  }
}

function withCommentsOf<T extends YAMLMap | YAMLSeq>(old: unknown, node: T): T {
  if (isNode(old)) node.commentBefore = [old.commentBefore, old.comment].filter(Boolean).join("\n") || undefined;
  return node;
}

function nameIn(item: unknown): string {
  return String(isMap(item) ? item.get("name") : item);
}

/** Its comments stay, since they may be about its neighbours too. */
function removeEntry(list: YAMLSeq, item: unknown): void {
  const comments: (string | null | undefined)[] = [];
  visit(item as Node, { Node: (_, node) => void comments.push(node.commentBefore, node.comment) });
  const index = list.items.indexOf(item);
  list.items.splice(index, 1);
  const heir = (list.items[index] as Node | undefined) ?? list;
  const place = heir === list ? "comment" : "commentBefore";
  heir[place] = [...comments, heir[place]].filter(Boolean).join("\n") || undefined;
}

/** An entry that is there keeps its comments and its other keys. */
function setEntry(list: YAMLSeq, { name, until }: SteeringEntry): void {
  // In quotes, "no" and "1.10" are names to every reader.
  const quoted = (text: string): Scalar => Object.assign(new Scalar(text), { type: Scalar.QUOTE_DOUBLE });
  if (!list.items.some((item) => nameIn(item) === name)) list.add(quoted(name));
  const index = list.items.findIndex((item) => nameIn(item) === name);
  let entry = list.items[index];
  if (until && !isMap(entry)) {
    entry = withCommentsOf(entry, Object.assign(new YAMLMap(), { flow: true }));
    (entry as YAMLMap).set("name", quoted(name));
    list.items[index] = entry;
  }
  if (isMap(entry) && until) entry.set("until", quoted(until));
  else if (isMap(entry)) entry.delete("until");
}

/** `before`, with its section as `edited` has it. Undefined where the file is not a plain list of sections. */
function withSectionOf(edited: string, before: string): string | undefined {
  const spanIn = (text: string): [start: number, end: number] | undefined => {
    const { contents } = parse(text);
    if (contents && (!isMap(contents) || contents.flow)) return undefined;
    const pair = contents?.items.find(({ key }) => String(key) === SECTION) as Pair<Scalar, Scalar | null> | undefined;
    if (pair) return [pair.key.range?.[0] ?? 0, endOfLine(text, (pair.value ?? pair.key).range?.[1] ?? 0)];
    // `ctx init` writes the heading as a comment, and a second one would overrule it once that is taken in.
    const heading = /^# prioritization:\n/m.exec(text);
    return heading ? [heading.index, heading.index + heading[0].length] : [text.length, text.length];
  };
  const [from, to] = [spanIn(edited), spanIn(before)];
  if (!from || !to) return undefined;
  const spliced = `${before.slice(0, to[0]).replace(/[^\n]$/, "$&\n")}${edited.slice(...from)}${before.slice(to[1])}`;
  const commentsIn = (text: string): number => text.replace("# prioritization:", "").split("#").length;
  return commentsIn(spliced) === commentsIn(edited) ? spliced : undefined;
}

function endOfLine(text: string, offset: number): number {
  return text.indexOf("\n", offset - 1) + 1 || text.length;
}
