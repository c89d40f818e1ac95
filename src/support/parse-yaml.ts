import { type Document, isMap, isNode, isScalar, Lexer, LineCounter, Parser, parseDocument } from "yaml";
import { LIMITS } from "./limits.js";

export interface ParsedYaml {
  value: unknown;
  lineOf(keys: readonly unknown[]): number;
}

export class YamlError extends Error {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

const SAFE_DEPTH = 400;

/** The last of two equal keys wins, as in PyYAML. With "failsafe", `1.10` stays that text. */
export function parseYaml(text: string, schema: "yaml-1.1" | "failsafe", { hasDepthLimit = true } = {}): ParsedYaml {
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line || 1;
  if (hasDepthLimit || mayFillStack(text)) refuseDeepNesting(text);
  const document = parseDocument(text, {
    version: "1.1",
    schema,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "error",
    lineCounter,
  });
  const [error] = document.errors;
  if (error) throw new YamlError(lineAt(error.pos[0]), `not valid YAML: ${error.message}`);
  return { value: document.toJS(), lineOf: (keys) => lineAt(offsetOf(document, keys)) };
}

/** No text nests deeper than its brackets and its longest line allow. Counting them is much quicker than parsing twice. */
function mayFillStack(text: string): boolean {
  return text.split(/[[{]/).length > SAFE_DEPTH || text.split(/[\r\n]/).some((line) => line.length > SAFE_DEPTH);
}

/** The library composes by recursion, and a full stack there can abort the whole process. */
function refuseDeepNesting(text: string): void {
  let line = 1;
  const parser = new Parser(() => line++);
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      if (token.type === "error") throw new YamlError(line, `not valid YAML: ${token.message}`);
    }
    if (parser.stack.length > LIMITS.nesting)
      throw new YamlError(line, `nested more than ${LIMITS.nesting} levels deep`);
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
