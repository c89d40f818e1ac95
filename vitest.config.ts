import { defineConfig } from "vitest/config";

export default defineConfig({
  define: { VERSION: '"0.0.0"', BUILD_ID: '"source"' },
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
