import { Folder } from "../folder.js";
import type { Inventory } from "../inventory.js";
import { isPlatformShell } from "../packages.js";
import type { Component } from "../programs.js";
import { android } from "./android.js";
import { tauri, uniApp, weChat } from "./app-shells.js";
import { agentPlugin, extension, githubAction, vimPlugin } from "./extensions.js";
import { godot, unity } from "./game-engines.js";
import { django, foundry, infrastructure, serverless } from "./hosted.js";
import type { Platform, PlatformUsage } from "./platform.js";
import { hugo, mkDocs } from "./sites.js";
import { xcode } from "./xcode.js";

const PLATFORMS: Platform[] = [
  godot,
  unity,
  xcode,
  android,
  tauri,
  uniApp,
  weChat,
  extension,
  serverless,
  foundry,
  infrastructure,
  django,
  vimPlugin,
  hugo,
  mkDocs,
  githubAction,
];
const ANY_FILE = new RegExp(`(?:^|/)(?:${PLATFORMS.map(({ file }) => file.source).join("|")})`);
const MOST_FILES = 100;

export async function platformComponents(inventory: Inventory): Promise<(Component & PlatformUsage)[]> {
  const files = inventory
    .ownMatching(ANY_FILE)
    .filter((path) => !isPlatformShell(path, inventory) && !/^(?:specs|openspec)\//.test(path))
    .slice(0, MOST_FILES);
  const parts: (Component & PlatformUsage)[] = [];
  for (const platform of PLATFORMS) {
    const pattern = new RegExp(`(?<=^|/)(?:${platform.file.source})`);
    for (const path of files) {
      const match = pattern.exec(path);
      if (!match) continue;
      const folder = new Folder(inventory, path.slice(0, Math.max(match.index - 1, 0)));
      const usage = await platform.read(folder, match[0]);
      if (usage) parts.push({ ...usage, folder, evidence: path });
    }
  }
  const root = new Folder(inventory, "");
  const plugin = agentPlugin(root);
  return plugin ? [...parts, { ...plugin, folder: root }] : parts;
}
