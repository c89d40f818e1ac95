// The least that a scan must do: list folders, read task files, match one pattern, write the matches.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const [projects, output] = process.argv.slice(2);
const found = [];
const folders = [projects];
for (const folder of folders) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const file = `${folder}/${entry.name}`;
    if (entry.isDirectory() && entry.name !== ".git" && entry.name !== "node_modules") folders.push(file);
    if (entry.name !== "tasks.md") continue;
    for (const [line, text] of readFileSync(file, "utf8").split("\n").entries()) {
      const [, mark, title] = /^\s*- \[(.)\] (.+)/.exec(text) ?? [];
      if (title) found.push(JSON.stringify({ file, line, mark, title }));
    }
  }
}
writeFileSync(output, found.join("\n"));
