import type { Problem } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import { debug } from "../../support/messages.js";
import { parseYaml } from "../../support/parse-yaml.js";
import { report } from "./problems.js";
import { isValues, textOf, textsOf, type Values } from "./values.js";

/** One key of a YAML mapping, with the text of its value. */
export interface Field {
  key: string;
  line: number;
  /** What follows the colon. */
  rest: string;
  /** The lines below it. */
  below: string[];
}

/** `name:`, `"a name":` or `'a name':`, with a group for each. */
const KEY = /^(?:"([^"]*)"|'([^']*)'|([^\s"'#[\]{}-][^:#]*)):(?=\s|$)/;
/** No key can lie below such a value, so one that seems to is only indented wrongly. */
const SCALAR = /^(?:[\p{L}\p{N}]|"[^"\\]*"$|'[^']*'$)/u;

/**
 * A YAML mapping that is parsed key by key, and only where it is asked. Tools write and accept lines that are not
 * valid YAML, such as `assignee: @sam`, and one such line must not cost the others.
 */
export class YamlFields {
  readonly all: Field[] = [];

  /** `lines` start on line `firstLine` of their file. */
  constructor(lines: readonly string[], firstLine: number, problems: Problem[]) {
    let margin = 0;
    for (const [index, line] of lines.entries()) {
      const text = line.trimStart();
      const indent = line.length - text.length;
      const last = this.all.at(-1);
      const match = !last || indent <= margin || SCALAR.test(last.rest) ? KEY.exec(text) : null;
      const isBlank = !text || text[0] === "#" || /^(?:---|\.\.\.)\s*$/.test(line);
      if (match) {
        margin = indent;
        const key = match[1] ?? match[2] ?? (match[3] as string).trimEnd();
        this.all.push({ key, line: firstLine + index, rest: text.slice(match[0].length).trim(), below: [] });
      } else if (last && (indent > margin || /^(?:- |-$|[\]}])/.test(text))) last.below.push(line);
      else {
        last?.below.push("");
        if (!isBlank)
          report(problems, "bad-record", firstLine + index, "this line is not `key: value`, and was not read");
      }
    }
  }

  /** The last of two equal keys wins. */
  field(key: string): Field | undefined {
    return this.all.findLast((field) => field.key === key);
  }

  text(key: string): string | undefined {
    const field = this.field(key);
    const value = field && valueOfField(field);
    // To YAML, `title: [API] paging` may be a list, and `folder: {root}` a mapping.
    return textOf(typeof value === "object" && field?.rest !== "[]" ? field?.rest : value);
  }

  texts(key: string): string[] {
    const field = this.field(key);
    return field ? textsOf(valueOfField(field)) : [];
  }
}

const WORDS = /^[\p{L}\p{N}][^#:\t]*$/u;

/** Most values are a few words, plain or in quotes, or a list of such. Those skip the library, to which a test holds this. */
export function valueOfField({ rest, below }: Field): unknown {
  const lines = below.map((line) => line.trim()).filter(Boolean);
  if (lines.length === 0) {
    if (/^(?:null|~|)$/i.test(rest)) return undefined;
    if (WORDS.test(rest)) return rest;
    if (rest === "[]") return [];
    if (/^(?:'[^']*'|"[^"\\]*")$/.test(rest)) return rest.slice(1, -1);
  }
  const indent = below[0]?.indexOf("-");
  const isItem = (line: string): boolean => line.startsWith("- ") && WORDS.test(line.slice(2));
  if (!rest && lines.every(isItem) && below.every((line) => !line || line.indexOf("-") === indent))
    return lines.map((line) => line.slice(2));
  return parsedValue([`key: ${rest}`, ...below].join("\n")) ?? lenientValue(rest, lines);
}

function parsedValue(text: string): unknown {
  if (text.length > LIMITS.lineLength) return undefined;
  try {
    const { value } = parseYaml(text, "failsafe");
    return isValues(value) ? (value as Values).key : undefined;
  } catch (error) {
    debug("error", `a value was read as it stands: ${(error as Error).message}`);
    return undefined;
  }
}

/** `Fix: the login`, `[@sam, @kim]` and `{project-root}/docs` mean what they say. */
function lenientValue(rest: string, lines: readonly string[]): string | string[] {
  const bare = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, "$2");
  if (/^\[[^\]]*\]?$/.test(rest))
    return rest
      .replace(/^\[|\]$/g, "")
      .split(",")
      .map(bare);
  if (rest) return bare(rest.split(" #")[0] as string);
  return lines.filter((line) => line.startsWith("- ")).map((line) => bare(line.slice(2)));
}
