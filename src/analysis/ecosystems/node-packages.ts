import { parseYaml } from "../../support/parse-yaml.js";
import type { Folder } from "../folder.js";
import type { Dependency } from "../report.js";
import { json, type Table, table, text } from "./values.js";

/** In one folder the first wins: npm cannot install a workspace of pnpm. */
const LOCK_FILES = {
  "pnpm-workspace.yaml": "pnpm",
  "package-lock.json": "npm",
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "Yarn",
  "bun.lock": "Bun",
  "bun.lockb": "Bun",
};

/** The one that package.json or its workspace names, else that of the nearest lock file. */
export async function managerOf(manifest: Table, folder: Folder): Promise<string> {
  const above = await folder.parsed(folder.above("package.json"), json);
  const declared = text(manifest.packageManager ?? (above?.workspaces && above.packageManager));
  const named = Object.values(LOCK_FILES).find((name) => declared?.startsWith(`${name.toLowerCase()}@`));
  const locks = Object.entries(LOCK_FILES).flatMap(([file, name]) => {
    const way = folder.nearest(file);
    return way ? [{ name, distance: way.length - file.length }] : [];
  });
  return named ?? locks.sort((a, b) => a.distance - b.distance)[0]?.name ?? "npm";
}

/** `dist/cli.js` is rarely checked in, and the file to open is `src/cli.ts`. */
export function sourceOf(file: string, folder: Folder): string {
  const path = file.replace(/^\.\//, "");
  const stem = path
    .replace(/^(?:dist|build|lib|out)\/(?:src\/)?/, "src/")
    .replace(/^dist-electron\//, "electron/")
    .replace(/\.[cm]?js$/, "");
  return [path, ...[".ts", ".tsx", ".mts", ".js", "/index.ts"].map((ending) => stem + ending)].find(folder.has) ?? path;
}

const yaml = (source: string): Table => table(parseYaml(source, "failsafe").value);

/** Puts the versions of pnpm's catalogs in place of "catalog:" and "catalog:name". */
export async function withCatalogVersions(dependencies: Dependency[], folder: Folder): Promise<Dependency[]> {
  if (!dependencies.some(({ version }) => version?.startsWith("catalog:"))) return dependencies;
  const workspace = table(await folder.parsed(folder.nearest("pnpm-workspace.yaml"), yaml));
  const catalogs: Table = { default: workspace.catalog, ...table(workspace.catalogs) };
  return dependencies.map((dependency) => {
    const catalog = /^catalog:(.*)/.exec(dependency.version ?? "");
    const version = catalog && text(table(catalogs[catalog[1] || "default"])[dependency.name]);
    return version ? { ...dependency, version } : dependency;
  });
}
