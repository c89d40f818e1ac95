import { parse, postprocess, preprocess } from "micromark";
import { withoutCode } from "./inline-code.js";

type Span = [start: number, end: number];

// These cannot turn a comment into text, and they are what makes micromark slow on brackets and stars.
const ONLY_CODE_AND_HTML = { disable: { null: ["attention", "labelEnd", "labelStartImage", "labelStartLink"] } };

/** Removes HTML comments from a paragraph, and leaves alone what only looks like one: `<!-- in code -->`. */
export function withoutComments(text: string): string {
  if (!text.includes("<!--") || !withoutCode(text).includes("<!--")) return text;
  const needsParser = /[`\\]/.test(text) && text.length < 2000 && text.split("<").length < 12;
  let result = "";
  let kept = 0;
  for (const [start, end] of needsParser ? commentsByParser(text) : commentsBySearch(withoutCode(text))) {
    result += text.slice(kept, start).trimEnd();
    kept = end;
  }
  return (result + text.slice(kept)).trim();
}

function commentsByParser(text: string): Span[] {
  // The leading word keeps the text from being taken for a block.
  const chunks = preprocess()(`a ${text}`, undefined, true);
  return postprocess(
    parse({ extensions: [ONLY_CODE_AND_HTML] })
      .document()
      .write(chunks),
  )
    .filter(([kind, token]) => kind === "enter" && token.type === "htmlText")
    .map(([, token]): Span => [token.start.offset - 2, token.end.offset - 2])
    .filter(([start]) => text.startsWith("<!--", start));
}

function commentsBySearch(text: string): Span[] {
  const spans: Span[] = [];
  for (let start = text.indexOf("<!--"); start >= 0; ) {
    const end = text.indexOf("-->", start + 2);
    if (end < 0) break;
    spans.push([start, end + 3]);
    start = text.indexOf("<!--", end + 3);
  }
  return spans;
}
