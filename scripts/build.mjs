// One bundle with no runtime dependencies: it starts faster, and it is what makes an install from git work.
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildIdFile, root, runNode, sourceId } from "./checkout.mjs";
import { licenseNotices } from "./licenses.mjs";

process.chdir(root);
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const id = sourceId();
const shared = { bundle: true, minify: true, metafile: true, legalComments: "none", logLevel: "warning" };

const page = await build({
  ...shared,
  entryPoints: ["src/dashboard/page/main.tsx"],
  outdir: "page",
  write: false,
  target: "es2022",
  // The browser build of micromark's entity decoder goes through innerHTML. The one for workers uses a table.
  conditions: ["worker"],
});
const [script, style] = [".js", ".css"].map(
  (ending) => page.outputFiles.find(({ path }) => path.endsWith(ending)).text,
);
const pageAsText = {
  name: "dashboard-page",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^dashboard-page$/ }, ({ path }) => ({ path, namespace: "page" }));
    onLoad({ filter: /./, namespace: "page" }, () => ({ contents: JSON.stringify({ script, style }), loader: "json" }));
  },
};

rmSync("dist", { recursive: true, force: true });
const program = await build({
  ...shared,
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
  outdir: "dist",
  platform: "node",
  target: "node20",
  format: "esm",
  splitting: true,
  minify: false,
  minifyWhitespace: true,
  loader: { ".sh": "text", ".md": "text" },
  plugins: [pageAsText],
  mainFields: ["module", "main"],
  define: { VERSION: JSON.stringify(version), BUILD_ID: JSON.stringify(id) },
  // The CommonJS libraries in the bundle call `require` for Node's own modules.
  banner: { js: 'import{createRequire as requireFrom}from"node:module";const require=requireFrom(import.meta.url);' },
});
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licenseNotices([program.metafile, page.metafile]));
runNode(["node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"]);
writeFileSync(buildIdFile, id);
