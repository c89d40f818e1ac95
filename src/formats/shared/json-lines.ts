import { isUtf8 } from "node:buffer";
import type { Problem } from "../../support/diagnostic.js";
import { report } from "./problems.js";
import { CONFLICT_MARKER, readText, reportConflict } from "./saved-text.js";
import { isValues, type Values } from "./values.js";

const LINE_FEED = "\n".charCodeAt(0);
const CLOSING_BRACE = "}".charCodeAt(0);

/** Calls `visit` with the object on each line. It decodes line by line, so that a large file is in memory only once. */
export async function readJsonLines(
  file: Buffer,
  problems: Problem[],
  visit: (values: Values, line: number) => void,
): Promise<void> {
  const bytes = isPlain(file) ? file : Buffer.from(await readText(file, problems));
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const found = bytes.indexOf(LINE_FEED, start);
    const end = found < 0 ? bytes.length : found;
    // `trim` also drops a byte-order mark.
    const text = bytes.toString("utf8", start, end).trim();
    start = end + 1;
    const values = text[0] === "{" ? parsed(text) : undefined;
    if (isValues(values)) visit(values, line);
    else if (!CONFLICT_MARKER.test(text)) {
      if (text) report(problems, "bad-record", line, "this line is not a whole JSON object, and was not read");
    } else if (text[0] === "<") reportConflict(problems, line);
  }
}

/** UTF-8 with line feeds. A file that was cut off may end in half a character. */
function isPlain(bytes: Buffer): boolean {
  const end = bytes.lastIndexOf(LINE_FEED);
  const hasWholeEnd = bytes.at(-1) !== CLOSING_BRACE || isUtf8(bytes.subarray(end + 1));
  const mayBeUtf16 = bytes.subarray(0, 4096).includes(0);
  return end >= 0 && hasWholeEnd && !mayBeUtf16 && isUtf8(bytes.subarray(0, end));
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
