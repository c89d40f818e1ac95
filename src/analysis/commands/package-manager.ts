import { folderOf } from "../../support/paths.js";
import type { Table } from "../ecosystems/values.js";
import { json, list, table, texts } from "../ecosystems/values.js";
import type { Folder } from "../folder.js";
import { readQuotes } from "./quotes.js";

/** In one folder the first wins: npm cannot install a workspace of pnpm. */
const LOCK_FILES = {
  "pnpm-workspace.yaml": "pnpm",
  "package-lock.json": "npm",
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
};
export const MANAGER_NAMES: Record<string, string> = { npm: "npm", pnpm: "pnpm", yarn: "Yarn", bun: "Bun" };
// "pnpm install --frozen-lockfile" or "bun run build", but not "npm install -g pnpm".
const USES_MANAGER =
  /^(npm|pnpm|yarn|bun)(?: (?:ci|i|install)(?: --(?!global)\S+)*$| run \S+| (?:test|build|dev|start)$)/;

/** The one that package.json or its workspace names, else the one that CI uses, else that of the nearest lock file. */
export async function packageManagerOf(folder: Folder): Promise<string> {
  const [own, above] = [
    await folder.parsed("package.json", json),
    await folder.parsed(folder.above("package.json"), json),
  ];
  const named = namedIn(own) ?? (above?.workspaces ? namedIn(above) : undefined);
  if (named) return named;

  const locks = Object.entries(LOCK_FILES).flatMap(([file, manager]) => {
    const way = folder.nearest(file);
    return way ? [{ manager, dir: folder.fromRoot(folderOf(way)) }] : [];
  });
  const lockDir = locks.map(({ dir }) => dir).sort((a, b) => b.length - a.length)[0];
  const locked = locks.filter(({ dir }) => dir === lockDir).map(({ manager }) => manager);
  const stated = (await folder.inventory.once(readQuotes)).flatMap(({ text, folder: { path }, isFromCi }) => {
    const manager = USES_MANAGER.exec(text)?.[1];
    // A README often keeps the words of a generator, so it only chooses among the lock files.
    const counts = manager && (isFromCi || locked.length === 0 || locked.includes(manager));
    return counts && (path === folder.path || path === (lockDir ?? "")) ? [manager] : [];
  });
  return stated[0] ?? locked[0] ?? "npm";
}

function namedIn(manifest: Table = {}): string | undefined {
  const engine = table(list(table(manifest.devEngines).packageManager)[0]).name;
  return texts([manifest.packageManager, engine])
    .map((written) => written.split("@")[0] as string)
    .find((name) => Object.hasOwn(MANAGER_NAMES, name));
}
