// A bundle with no runtime dependencies: it starts faster, and it is what makes an install from git work.
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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
/** Each gets a file of its own, which is read only by a command that needs it. Loading many small files would cost more. */
const LARGE_LIBRARIES = [
  "@modelcontextprotocol/server",
  "chardet",
  "chokidar",
  "fast-glob",
  "fast-xml-parser",
  "iconv-lite",
  "linguist-languages",
  "mdast-util-from-markdown",
  "micromatch",
  "simple-git",
  "string-width",
  "yaml",
];
const fileOf = (library) => `./libraries/${library.replace(/\W+/g, "-").replace(/^-/, "")}.cjs`;
const keepApart = {
  name: "large-libraries",
  setup({ onResolve }) {
    onResolve({ filter: /^[^.]/ }, ({ path, importer }) => {
      const library = [...LARGE_LIBRARIES, "dashboard-page"].find((name) => `${path}/`.startsWith(`${name}/`));
      return library && importer ? { path: fileOf(library), external: true } : undefined;
    });
  },
};

// CommonJS, since it runs a module only when it is first asked for, and loads faster.
const forNode = (contents, outfile, options) =>
  build({
    ...shared,
    stdin: { contents, resolveDir: root },
    outfile: `dist/${outfile}`,
    platform: "node",
    target: "node20",
    format: "cjs",
    minify: false,
    minifyWhitespace: true,
    mainFields: ["module", "main"],
    supported: { "dynamic-import": false },
    ...options,
  });

const ENTRIES = { cli: "cli/run.ts", library: "index.ts" };

rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  forNode(
    Object.entries(ENTRIES)
      .map(([name, path]) => `exports.${name} = () => require("./src/${path}");`)
      .join(""),
    "program.cjs",
    {
      loader: { ".sh": "text", ".md": "text" },
      plugins: [keepApart],
      define: { VERSION: JSON.stringify(version), BUILD_ID: JSON.stringify(id) },
    },
  ),
  ...LARGE_LIBRARIES.map((name) => {
    const entries = name === "@modelcontextprotocol/server" ? [name, `${name}/stdio`] : [name];
    const contents =
      entries.length > 1
        ? entries.map((entry) => `export * from "${entry}";`).join("")
        : `module.exports = require("${name}");`;
    return forNode(contents, fileOf(name));
  }),
]);
writeFileSync(`dist/${fileOf("dashboard-page")}`, `module.exports = ${JSON.stringify({ script, style })};\n`);

copyFileSync("scripts/load-program.cjs", "dist/load.cjs");
// V8 compiles a function when it is first called, unless told otherwise. The flags must be the usual ones again when it saves.
const SAVE_BYTECODE = `const { bytecodeFile, compile } = require("./dist/load.cjs");
v8.setFlagsFromString("--no-lazy");
const script = compile();
v8.setFlagsFromString("--lazy");
fs.writeFileSync(bytecodeFile, script.createCachedData());`;
runNode(["--eval", SAVE_BYTECODE]);

const PROGRAM = '(await import("node:module")).createRequire(import.meta.url)("./load.cjs").load()';
// Tools ask for the version to see whether ctx is there, so that is answered before anything is loaded.
writeFileSync(
  "dist/cli.js",
  `#!/usr/bin/env node
const args = process.argv.slice(2);
if (args.length === 1 && args[0] === "--version") process.stdout.write("${version}\\n");
else await ${PROGRAM}.cli().run(args);
`,
);
writeFileSync(
  "dist/index.js",
  `import { createRequire } from "node:module";
export const { CtxError, analyze, scan } = createRequire(import.meta.url)("./load.cjs").load().library();
`,
);
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licenseNotices([...bundles, page].map(({ metafile }) => metafile)));
runNode(["node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"]);
writeFileSync(buildIdFile, id);
