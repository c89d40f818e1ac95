import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CHECKOUT, folder, read } from "../support/workspace.js";

test.each(["allow-scripts=esbuild", "dry-run=true"])("an npm script installs the build tools under %s", (setting) => {
  const cwd = folder({
    "package.json": JSON.stringify({ scripts: { start: "node start.mjs" }, devDependencies: { tool: "file:tool" } }),
    "tool/package.json": '{"name":"tool","version":"1.0.0"}',
    "scripts/checkout.mjs": read(CHECKOUT, "scripts/checkout.mjs"),
    "start.mjs": '(await import("./scripts/checkout.mjs")).ensureInstalled();',
    npmrc: "offline=true\nupdate-notifier=false\naudit=false\n",
  });
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name));
  const env = { ...Object.fromEntries(inherited), npm_config_userconfig: join(cwd, "npmrc") };
  execSync("npm install --package-lock-only", { cwd, env, stdio: "pipe" });
  execSync(`npm start --${setting}`, { cwd, env, stdio: "pipe" });
  expect(existsSync(join(cwd, "node_modules/tool"))).toBe(true);
});
