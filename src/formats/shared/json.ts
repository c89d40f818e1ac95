import { printParseErrorCode, visit } from "jsonc-parser";
import type { Problem } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import { report } from "./problems.js";
import type { Values } from "./values.js";

export interface ParsedJson {
  value: unknown;
  /** The line of an object's first key. */
  lineOf(values: Values): number;
  /** The text ends before it is whole, or has another fault. */
  isBroken: boolean;
}

class PastLimit extends Error {}

/** Reads what it can of broken JSON, and reports the rest. A number stays the text that it was, so that 1.10 is not 1.1. */
export function readJson(text: string, problems: Problem[]): ParsedJson {
  const lines = new Map<unknown, number>();
  const top: unknown[] = [];
  const open: (Values | unknown[])[] = [top];
  let key = "";
  let faultLine = 0;
  let valueCount = 0;
  const add = (value: unknown): void => {
    if (++valueCount > LIMITS.valuesPerJsonFile) {
      const message = `not read: it has more than ${LIMITS.valuesPerJsonFile.toLocaleString("en")} values`;
      problems.push({ code: "too-large", line: 1, message });
      top.length = 0;
      throw new PastLimit();
    }
    const holder = open.at(-1) as Values | unknown[];
    if (Array.isArray(holder)) holder.push(value);
    else if (key !== "__proto__") holder[key] = value;
  };
  const fault = (code: string, line: number, message: string): void => {
    if (line !== faultLine) report(problems, code, line, message);
    faultLine = line;
  };
  const begin = (value: Values | unknown[], line: number): void => {
    add(value);
    if (open.push(value) <= LIMITS.nesting) return;
    // The library parses by recursion.
    fault("too-deep", line + 1, `nested more than ${LIMITS.nesting} levels deep; nothing from here on was read`);
    throw new PastLimit();
  };
  try {
    visit(
      text,
      {
        onObjectBegin: (_offset, _length, line) => begin({}, line),
        onArrayBegin: (_offset, _length, line) => begin([], line),
        onObjectEnd: () => void open.pop(),
        onArrayEnd: () => void open.pop(),
        onObjectProperty: (name, _offset, _length, line) => {
          key = name;
          if (!lines.has(open.at(-1))) lines.set(open.at(-1), line + 1);
        },
        onLiteralValue: (value, offset, length) =>
          add(typeof value === "number" ? text.slice(offset, offset + length).replace(/\.0$/, "") : value),
        onError: (error, _offset, _length, line) => {
          const cause = printParseErrorCode(error)
            .replace(/\B[A-Z]/g, " $&")
            .toLowerCase();
          fault("bad-record", line + 1, `not valid JSON: ${cause}`);
        },
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error;
  }
  return { value: top[0], lineOf: (values) => lines.get(values) ?? 1, isBroken: faultLine > 0 };
}
