/** Opens or closes a listing, a literal, a comment, a passthrough or a table. */
const DELIMITER = /^(?:-{4,}|\.{4,}|\/{4,}|\+{4,}|\|={3,})$/;
/** A comment, an attribute, a block's options or title, a block macro, an admonition, or the edge of another block. */
const NOT_PROSE =
  /^(?:\/\/|:!?[\w-]+!?:|\[.*\]$|\.[^\s.]|\w+::\S*\[|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): |[=*_]{4,}$)/;

/** Enough of AsciiDoc as Markdown to find a title, a first paragraph and a section. */
export function markdownFromAsciidoc(text: string): string {
  const attributes = new Map<string, string>();
  let openBlock: string | undefined;
  /** The lines right below the title name the author and the revision. */
  let inHeader = false;
  const converted = text.split("\n").map((written) => {
    const line = written.slice(0, 2000).trimEnd();
    if (openBlock || DELIMITER.test(line)) {
      openBlock = openBlock === line ? undefined : (openBlock ?? line);
      return "";
    }
    const [, name, value = ""] = /^:([\w-]+): (.*)/.exec(line) ?? [];
    if (name) attributes.set(name, value.slice(0, 200));
    inHeader &&= line !== "";
    if (inHeader || NOT_PROSE.test(line)) return "";
    inHeader = line.startsWith("= ");
    return line
      .replace(/\{([\w-]+)\}/g, (reference, name) => attributes.get(name) ?? reference)
      .replace(/^={1,6}(?= )/, (signs) => "#".repeat(signs.length))
      .replace(/\bimage:[^\s[]{1,500}\[[^\]]{0,500}\]/g, "")
      .replace(/\b(?:link:|xref:|https?:\/\/)[^\s[]{1,500}\[([^\]]{0,500}?)\^?\]/g, "[$1](#)")
      .replace(/<<[^,<>]{1,100}, ?([^<>]{1,200})>>/g, "$1");
  });
  return converted.join("\n");
}
