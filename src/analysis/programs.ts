import { append, uniqueBy } from "../support/collections.js";
import { shorten } from "../support/text.js";
import type { Declared } from "./ecosystems/ecosystem.js";
import { ECOSYSTEMS } from "./ecosystems/ecosystems.js";
import { Folder } from "./folder.js";
import type { Inventory } from "./inventory.js";
import type { FoundPackage } from "./packages.js";
import { platformComponents } from "./platforms/platforms.js";
import type { EntryPoint, Program } from "./report.js";

/** What a marker or a manifest declares of one folder. Paths are from that folder. */
export interface Component extends Declared {
  folder: Folder;
  /** The file that declares it, from the project's root. */
  evidence: string;
  /** Those that no manifest names, such as a game engine. */
  frameworks?: string[];
}

/** What is in these folders serves the project, and is not what the project is. */
const SUPPORTING =
  /(?:^|\/)(?:docs?|documentation|website|scripts?|tools?|tooling|support|xtask|(?:demo|sample|example)s?(?:[-_][\w-]+)?|playground|(?:story|widget)book|evals?|experiments?|legacy\w*|(?:[\w-]+[-_])?old|reference|infra|cdk|pulumi|[\w-]*(?:spike|prototype|poc)s?)(?:\/|$)/i;
const NO_PRODUCT =
  /(?:^|\/)(?:tests?(?:-[\w-]+)?|__tests__|e2e|bench(?:marks?|es)?|[\w.-]+[.-](?:Benchmarks?|(?:Unit|Integration)?Tests?)|fuzz|_?archived?|buildSrc|build-logic)(?:\/|$)/i;

const MOST_CONVENTIONAL = 200;

/** The one that the project is mainly about comes first. */
export async function findComponents(inventory: Inventory, packages: FoundPackage[]): Promise<Component[]> {
  const platforms = await platformComponents(inventory);
  // A browser extension that is built with Vite is no web app.
  const absorbed = new Set(
    platforms.flatMap(({ folder, absorbs = [] }) => absorbs.map((path) => folder.fromRoot(path))),
  );
  const declared = packages.map(({ path, dir, programs, defaults, entryPoints }): Component => {
    const component = { folder: new Folder(inventory, dir), evidence: path, programs, defaults, entryPoints };
    if (!absorbed.has(dir)) return component;
    return {
      ...component,
      programs: programs?.filter(({ kind }) => kind === "command"),
      defaults: { ...defaults, run: undefined },
    };
  });
  const rankOf = ({ programs: [first] = [], folder }: Component): number => {
    if (!first) return 3;
    if (SUPPORTING.test(folder.path)) return 2;
    // A site beside other programs is mostly their manual, and a plugin often only wraps a command.
    return Number(
      first.kind === "plugin" || (Boolean(folder.path) && (first.kind === "library" || first.kind === "website")),
    );
  };
  return [...platforms, ...declared]
    .map((component) =>
      NO_PRODUCT.test(component.folder.path)
        ? { ...component, programs: [], entryPoints: [], defaults: { test: component.defaults?.test } }
        : component,
    )
    .map((component) => ({
      component,
      rank: rankOf(component),
      size: inventory.ownWithin(component.folder.path).length,
    }))
    .sort((a, b) => a.rank - b.rank || b.size - a.size)
    .map(({ component }) => component);
}

export function programsOf(components: Component[]): Program[] {
  const programs = components.flatMap(({ folder, evidence, programs = [] }) =>
    programs.map(({ kind, platform, usage }) => ({
      kind,
      platform: platform ?? null,
      dir: folder.path || ".",
      evidence,
      usage: usage ? shorten(usage, 200) : null,
    })),
  );
  return uniqueBy(programs, ({ kind, platform, dir }) => `${kind} ${platform} ${dir}`);
}

/** Those that are declared, then those where each ecosystem's programs usually start. Each is a file that exists. */
export async function findEntryPoints(
  inventory: Inventory,
  components: Component[],
  packages: FoundPackage[],
): Promise<EntryPoint[]> {
  const found: EntryPoint[] = [];
  const root: Component = { folder: new Folder(inventory, ""), evidence: "" };
  for (const { folder, evidence, entryPoints = [] } of [...components, root]) {
    if (NO_PRODUCT.test(folder.path)) continue;
    const own = entryPoints.filter(({ file }) => folder.has(file));
    const ecosystems = evidence
      ? packages.filter(({ path }) => path === evidence).map(({ ecosystem }) => ecosystem)
      : ECOSYSTEMS.filter(({ needsNoManifest }) => needsNoManifest);
    for (const { type, path, holds } of ecosystems.flatMap(({ conventions = [] }) => conventions))
      for (const file of folder.files(path).slice(0, MOST_CONVENTIONAL))
        if (!holds || holds.test(await folder.peek(file))) own.push({ type, file });
    append(
      found,
      own.map(({ type, file }) => ({ type: file.endsWith(".html") ? "web" : type, file: folder.fromRoot(file) })),
    );
  }
  return uniqueBy(found, ({ file }) => file);
}
