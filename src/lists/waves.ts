import type { Problem } from "../support/diagnostic.js";
import type { Outline } from "./markdown/outline.js";

/** Reads the fenced `{ "waves": [{ "tasks": ["1.1", "2.1"] }] }` that Kiro appends to a task file. */
export function wavesIn({ lines, codeBlocks }: Outline, problems: Problem[]): string[][] | undefined {
  for (const { line, endLine } of codeBlocks) {
    if (!lines[line]?.trimStart().startsWith("{")) continue;
    const json = lines.slice(line, endLine - 1).join("\n");
    if (!/^\s*\{\s*"waves"/.test(json)) continue;
    try {
      const { waves } = JSON.parse(json) as { waves: ({ tasks: unknown[] } | unknown[])[] };
      return waves.map((wave) => (Array.isArray(wave) ? wave : wave.tasks).map(String));
    } catch {
      problems.push({ code: "bad-waves", line, message: "these waves are not valid, so the tasks go top to bottom" });
    }
  }
  return undefined;
}
