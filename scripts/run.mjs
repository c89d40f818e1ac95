// Runs a TypeScript script of this folder, which Node 20 cannot do by itself.
import { join } from "node:path";
import { ensureBuilt, root, runNode } from "./checkout.mjs";

const [script, ...args] = process.argv.slice(2);
ensureBuilt();
const { build } = await import("esbuild");
const outfile = join(root, "node_modules/.cache/ctx", `${script}.mjs`);
await build({
  entryPoints: [join(root, "scripts", `${script}.ts`)],
  outfile,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  define: { VERSION: '"0.0.0"', BUILD_ID: '"source"' },
});
runNode([outfile, ...args]);
