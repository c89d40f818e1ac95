import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  define: { VERSION: '"0.0.0"', BUILD_ID: '"source"' },
  plugins: [
    {
      name: "yml-as-text",
      load: (id) => (id.endsWith(".yml") ? `export default ${JSON.stringify(readFileSync(id, "utf8"))}` : undefined),
    },
  ],
  // `npm test` builds the page first.
  resolve: {
    alias: { "dashboard-page": fileURLToPath(new URL("dist/libraries/dashboard-page.cjs", import.meta.url)) },
  },
  test: {
    server: { deps: { inline: [/\.yml$/] } },
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    // Loading the source anew for each file would take longer than most files' tests.
    isolate: false,
    // More than there are cores, since many tests wait for git or a hook.
    maxWorkers: availableParallelism() + 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
