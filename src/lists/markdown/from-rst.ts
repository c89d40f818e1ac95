const ADORNMENT = /^([=\-~^#*+`"'])\1{2,}$/;

/** Enough of reStructuredText as Markdown to find a title and a first paragraph. */
export function markdownFromRst(text: string): string {
  const lines = text.split("\n").map((line) => line.trimEnd());
  let headings = 0;
  let inDirective = false;
  const converted = lines.map((line, index) => {
    if (/^\.\.(?: |$)|^:[\w -]+:/.test(line)) inDirective = true;
    else if (/^\S/.test(line)) inDirective = false;
    if (inDirective || ADORNMENT.test(line)) return "";
    const prose = line
      .replace(/`([^`<]{1,200}) <[^`>]{1,500}>`__?/g, "$1")
      .replace(/`([^`]{1,200})`__?/g, "$1")
      .replace(/\|[\w -]{1,60}\|_?|:\w{1,20}:(?=`)/g, "");
    return line && ADORNMENT.test(lines[index + 1] ?? "") ? `${headings++ ? "##" : "#"} ${prose.trim()}` : prose;
  });
  return converted.join("\n");
}
