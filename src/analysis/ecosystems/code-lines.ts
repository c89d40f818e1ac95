/**
 * Gradle, Bundler and SwiftPM manifests are programs, and nothing from a repository is run.
 * So they are read as lines without their comments, where a comment sign inside a string stays.
 */
export function codeLines(source: string, lineComment: "//" | "#"): string[] {
  const comment = lineComment === "#" ? "#.*" : String.raw`//.*|/\*[^]*?(?:\*/|$(?![^]))`;
  const stringOrComment = new RegExp(String.raw`("(?:[^"\\\n]|\\.){0,500}"|'(?:[^'\\\n]|\\.){0,500}')|${comment}`, "g");
  return source
    .replace(stringOrComment, (_, literal?: string) => literal ?? "")
    .split("\n")
    .map((line) => line.trim().slice(0, 1000));
}
