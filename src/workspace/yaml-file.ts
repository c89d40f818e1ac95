import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { decode } from "../markdown/decode.js";
import { causeOf } from "../support/causes.js";
import { CtxError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { readBytes } from "../support/read-file.js";

export interface YamlFile {
  value: unknown;
  lineOf(keys: readonly unknown[]): number;
}

/** Reads a file that the planners share, as their PyYAML does: YAML 1.1, with the last of two equal keys winning. */
export async function readYamlFile(path: string, shownAs: string): Promise<YamlFile> {
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line || 1;
  let offset = 0;
  try {
    const { text } = await decode(readBytes(path, LIMITS.settingsBytes));
    const document = parseDocument(text, {
      version: "1.1",
      uniqueKeys: false,
      prettyErrors: false,
      logLevel: "error",
      lineCounter,
    });
    const [error] = document.errors;
    offset = error?.pos[0] ?? 0;
    if (error) throw new Error(`not valid YAML: ${error.message}`);
    return { value: document.toJS(), lineOf: (keys) => lineAt(offsetOf(document, keys)) };
  } catch (error) {
    throw new CtxError("bad-config", `${shownAs}:${lineAt(offset)}: ${causeOf(error)}`);
  }
}

function offsetOf(document: Document, keys: readonly unknown[]): number | undefined {
  if (keys.length === 0) return document.contents?.range?.[0];
  const parent = document.getIn(keys.slice(0, -1), true);
  const pair = isMap(parent)
    ? parent.items.findLast(({ key }) => isScalar(key) && key.value === keys.at(-1))
    : undefined;
  const node = pair?.key ?? document.getIn(keys, true);
  return isNode(node) ? node.range?.[0] : offsetOf(document, keys.slice(0, -1));
}
