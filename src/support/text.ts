/** Orders as Python does. `<` compares UTF-16 units, which puts emoji before full-width letters. */
export function byCodePoint(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let index = 0;
  while (index < shared && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** Cuts without splitting a surrogate pair. */
export function cut(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).replace(/[\ud800-\udbff]$/, "");
}

export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${cut(text, length - 1).trimEnd()}…`;
}

/** "1 task", "2 tasks" */
export function plural(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

/** "a, b and 3 more" */
export function listSome(values: readonly string[], most: number): string {
  const shown = values.slice(0, most).join(", ");
  return values.length > most ? `${shown} and ${values.length - most} more` : shown;
}

/** One line without control characters or the marks that reverse the direction of text. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r\u2028\u2029]/g, " ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "");
}

/** Drops the user, password and query of a URL, any of which may hold a token. `git@host:path` has none. */
export function withoutCredentials(url: string): string {
  if (!url.includes("://")) return url.replace(/^(?!git@)[^/@]{1,500}@(?=[^/@]+:)/, "");
  const start = url.indexOf("://") + 3;
  const rest = url.slice(start);
  // A password may hold "/" and "@", while a later "@" may name a version: "git+https://host/repo@v1".
  const authority = /^[^/]*:(?!\d+\/)/.test(rest) ? rest : (rest.split("/")[0] as string);
  const userEnd =
    authority.indexOf("@") < 0 ? -1 : rest.lastIndexOf("@", `${rest}/`.indexOf("/", authority.indexOf("@")));
  return url.slice(0, start) + rest.slice(userEnd + 1).replace(/\?[^#]*/, "");
}
