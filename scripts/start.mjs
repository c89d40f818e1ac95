import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ensureBuilt, root, runNode } from "./checkout.mjs";

ensureBuilt();
const isEmpty = readdirSync(join(root, "projects")).every((name) => name.startsWith("."));
if (isEmpty)
  console.log("projects/ is empty, so this reads examples/projects/. Add your own with: node dist/cli.js add PATH\n");
for (const command of ["scan", "analyze", "dashboard"]) {
  runNode(["dist/cli.js", command, ...(isEmpty ? ["--projects", "examples/projects"] : [])]);
}
