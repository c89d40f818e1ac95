import { folderOf } from "../../support/paths.js";
import type { Folder } from "../folder.js";
import { list, type Table, table, text } from "./values.js";
import { xml } from "./xml.js";

/** A POM with what it inherits and imports from the other POMs of the project. */
export interface EffectivePom {
  /** The POM, then its parents. */
  lineage: Table[];
  expand(value: unknown): string | undefined;
  coordinates(value: unknown): string;
  managed: Map<string, { version?: string; scope?: string }>;
  /** The coordinates of its BOMs. */
  imports: string[];
}

const MOST_LEVELS = 10;

export async function effectivePom(project: Table, folder: Folder, followsImports = true): Promise<EffectivePom> {
  const lineage = await lineageOf(project, folder);
  const parent = table(project.parent);
  const properties: Table = Object.assign({}, ...lineage.map((pom) => table(pom.properties)).reverse());
  for (const key of ["groupId", "artifactId", "version"]) {
    properties[`project.${key}`] = project[key] ?? parent[key];
    properties[`project.parent.${key}`] = parent[key];
  }
  const once = (value: string): string =>
    value.slice(0, 1000).replace(/\$\{([\w.-]+)\}/g, (written, key) => text(properties[key])?.slice(0, 200) ?? written);
  // A property may name another: ${project.version} is often ${revision}.
  const expand = (value: unknown): string | undefined => text(value) && once(once(once(text(value) as string)));
  const coordinates = (value: unknown): string =>
    `${expand(table(value).groupId) ?? "org.apache.maven.plugins"}:${expand(table(value).artifactId)}`;

  // The first entry wins: the POM's own, its parents', then those of each BOM in turn.
  const entries = lineage
    .flatMap((pom) => list(table(pom, "dependencyManagement", "dependencies").dependency))
    .map((entry) => table(entry));
  const managed: EffectivePom["managed"] = new Map();
  for (const entry of entries.filter(({ scope }) => scope !== "import").reverse())
    managed.set(coordinates(entry), { version: expand(entry.version), scope: text(entry.scope) });
  const imports = entries.filter(({ scope }) => scope === "import").map(coordinates);
  for (const name of followsImports ? imports.slice(0, 20) : []) {
    for (const [key, entry] of await managedBy(name, folder.root)) if (!managed.has(key)) managed.set(key, entry);
  }
  return { lineage, expand, coordinates, managed, imports };
}

/** A parent is at its `relativePath`, which is "../pom.xml" unless stated. An empty one means a repository. */
async function lineageOf(project: Table, folder: Folder, levels = MOST_LEVELS): Promise<Table[]> {
  const { relativePath = "..", artifactId } = table(project.parent);
  const way = text(relativePath);
  if (!artifactId || !way || levels === 0) return [project];
  const path = way.endsWith(".xml") ? way : `${way}/pom.xml`;
  const parent = table(await folder.parsed(path, xml), "project");
  if (parent.artifactId !== artifactId) return [project];
  return [project, ...(await lineageOf(parent, folder.at(folderOf(path)), levels - 1))];
}

/** Nothing for a BOM from outside the project. */
async function managedBy(name: string, root: Folder): Promise<EffectivePom["managed"]> {
  for (const path of root.files(/(?:bom|dependencies|platform)[^/]*\/pom\.xml$/).slice(0, 20)) {
    const bom = table(await root.parsed(path, xml), "project");
    if (`${text(bom.groupId ?? table(bom.parent).groupId)}:${text(bom.artifactId)}` === name)
      return (await effectivePom(bom, root.at(folderOf(path)), false)).managed;
  }
  return new Map();
}
