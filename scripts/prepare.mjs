import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { ensureBuilt, root, runNode } from "./checkout.mjs";

const installingFromGit = Boolean(process.env._PACOTE_NO_PREPARE_);

// `npm install -g git+...` links the global folder to a temporary clone, and then unpacks through the dead link.
function undoGlobalLink() {
  const prefix = process.env.npm_config_global_prefix ?? process.env.npm_config_prefix;
  if (!prefix || process.env.npm_config_global !== "true") return;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "ctx-collector");
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink() || realpathSync(folder) !== realpathSync(root)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

if (installingFromGit) undoGlobalLink();
ensureBuilt();
if (!installingFromGit && existsSync(join(root, ".git"))) {
  runNode(["node_modules/husky/bin.js", "hooks"], { stdio: "ignore" });
}
