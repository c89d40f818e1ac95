import { ensureBuilt, runNode } from "./checkout.mjs";

ensureBuilt();
runNode(["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)]);
