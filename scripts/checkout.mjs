// What the npm scripts share. It imports no package, because it is what installs them.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const buildIdFile = join(root, "dist/build-id");

export function runNode(args, options = {}) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit", ...options });
  if (status !== 0) process.exit(status ?? 1);
}

export function ensureInstalled() {
  const { devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  if (Object.keys(devDependencies).every((name) => existsSync(join(root, "node_modules", name)))) return;
  // A global install from git runs this in global mode and without dev dependencies, hence the flags.
  const command = "npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund";
  // npm hands its settings to scripts as variables, and then refuses `allow-scripts` from a variable in a project.
  // The `dry-run` of `npm publish --dry-run` would leave nothing to build with.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(?:allow.scripts|dry.run)$/i.test(name)),
  );
  const { status } = spawnSync(command, { cwd: root, stdio: ["ignore", 2, 2], shell: true, env });
  if (status !== 0) process.exit(status ?? 1);
}

/** A hash of all that goes into the bundle. It also versions the cache. */
export function sourceId() {
  const sources = ["src", "skills"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha1");
  for (const name of [...sources.sort(), "package.json", "package-lock.json", "scripts/build.mjs"]) {
    if (statSync(join(root, name), { throwIfNoEntry: false })?.isFile()) hash.update(readFileSync(join(root, name)));
  }
  return hash.digest("hex").slice(0, 12);
}

export function ensureBuilt() {
  ensureInstalled();
  if (!existsSync(buildIdFile) || readFileSync(buildIdFile, "utf8") !== sourceId()) runNode(["scripts/build.mjs"]);
}
