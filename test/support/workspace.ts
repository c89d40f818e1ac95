import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { scan } from "../../src/index.js";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(CHECKOUT, "dist/cli.js");
export const TASKS = "projects/app/specs/001-x/tasks.md";
export const onWindows = process.platform === "win32";

/** Paths to text or bytes, to `{ link }`, or to null for a removal. */
export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    if (content === null) fs.rmSync(path, { recursive: true });
    else if (typeof content.link === "string") fs.symlinkSync(join(root, content.link), path);
    else fs.writeFileSync(path, content, { mode: `${content}`.startsWith("#!") ? 0o755 : 0o644 });
  }
  return root;
}

export function folder(files = {}) {
  return write(fs.mkdtempSync(join(process.env.CTX_TEST_SCRATCH, "w-")), files);
}

export const read = (...path) => fs.readFileSync(join(...path), "utf8");
export const scanned = (files, options = {}) => scan({ cwd: folder(files), ...options });
export const uids = ({ items }) => items.map(({ uid }) => uid);
export const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

export function ctx(cwd, args, env = {}) {
  const words = Array.isArray(args) ? args : args.split(" ").filter(Boolean);
  return spawnSync(process.execPath, [CLI, ...words], {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
}

export const ctxJson = (cwd, args) => JSON.parse(ctx(cwd, `${args} --json`).stdout);

export function git(cwd, args, env = {}) {
  return execFileSync("git", args.split(" "), {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    stdio: "pipe",
  }).trim();
}

export const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString().replace(/\.\d+Z/, "Z");

export function commit(dir, files = {}, { date, author = "Tester" } = {}) {
  if (!fs.existsSync(join(dir, ".git"))) git(write(dir, { ".keep": "" }), "init");
  write(dir, files);
  git(dir, "add -A");
  const said = git(dir, "-c core.abbrev=no commit --allow-empty -m change", {
    GIT_AUTHOR_NAME: author,
    ...(date && { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date }),
  });
  // From "[main (root-commit) 1f3a…] change", which saves a process.
  return / ([\da-f]{40,})\] /.exec(said)[1];
}

/** Every path below a folder, with its mode and its bytes or link target. */
export function snapshot(dir) {
  return fs.readdirSync(dir).flatMap((name) => {
    const path = join(dir, name);
    const stats = fs.lstatSync(path);
    if (stats.isDirectory()) return [[path], ...snapshot(path)];
    return [[path, stats.mode, stats.isSymbolicLink() ? fs.readlinkSync(path) : fs.readFileSync(path, "latin1")]];
  });
}
