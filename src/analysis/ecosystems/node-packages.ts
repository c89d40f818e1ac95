import { parseYaml } from "../../support/parse-yaml.js";
import type { Folder } from "../folder.js";
import type { Dependency } from "../report.js";
import { type Table, table, text } from "./values.js";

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
