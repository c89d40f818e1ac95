import { XMLParser, XMLValidator } from "fast-xml-parser";
import { type Table, table } from "./values.js";

const PREDEFINED: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const unescaped = (_name: string, value: string): string =>
  value.replace(/&(amp|lt|gt|quot|apos);/g, (_, name) => PREDEFINED[name] as string);

// Entities that a document defines are left as text: they can name a file, or grow to gigabytes.
const parser = new XMLParser({
  processEntities: false,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
  removeNSPrefix: true,
  tagValueProcessor: unescaped,
  attributeValueProcessor: unescaped,
});

export function xml(source: string): Table {
  const verdict = XMLValidator.validate(source.trimStart());
  if (verdict !== true) throw new Error(`line ${verdict.err.line}: ${verdict.err.msg}`);
  return table(parser.parse(source));
}
