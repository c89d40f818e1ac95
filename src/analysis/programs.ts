import { uniqueBy } from "../support/collections.js";
import { shorten } from "../support/text.js";
import { componentParts, type Part } from "./components.js";
import type { Ecosystem, LocalProgram } from "./ecosystems/ecosystem.js";
import type { Inventory } from "./inventory.js";
import type { FoundPackage } from "./packages.js";
import { fallbackParts } from "./platforms/fallbacks.js";
import { platformParts } from "./platforms/platforms.js";
import type { Program } from "./report.js";
import type { Suite } from "./tests.js";

/** What is in these folders serves the project, and is not what the project is. */
const SUPPORTING =
  /(?:^|\/)(?:docs?|documentation|website|scripts?|tools?|tooling|support|xtask|(?:demo|sample|example)s?(?:[-_][\w-]+)?|playground|(?:story|widget)book|evals?|experiments?|legacy\w*|(?:[\w-]+[-_])?old|reference|infra|cdk|pulumi|[\w-]*(?:spike|prototype|poc)s?)(?:\/|$)/i;
const NO_PRODUCT =
  /(?:^|\/)(?:tests?(?:-[\w-]+)?|__tests__|e2e|bench(?:marks?|es)?|[\w.-]+[.-](?:Benchmarks?|(?:Unit|Integration)?Tests?)|fuzz|_?archived?|buildSrc|build-logic)(?:\/|$)/i;

/** All parts of the project, the one that it is mainly about first. */
export async function partsOf(
  inventory: Inventory,
  packages: FoundPackage[],
  suites: Map<Ecosystem, Suite>,
): Promise<Part[]> {
  const platforms = await platformParts(inventory);
  const components = await componentParts(inventory, packages, suites);
  // A browser extension that is built with React is no web app.
  const absorbed = new Set(
    platforms.flatMap(({ folder, absorbs = [] }) => absorbs.map((path) => folder.fromRoot(path))),
  );
  const parts = [
    ...platforms,
    ...components.map((part) => (absorbed.has(part.folder.path) ? withoutProgram(part) : part)),
  ].map((part) => (NO_PRODUCT.test(part.folder.path) ? onlyTests(part) : part));
  if (parts.every(({ programs, folder }) => !programs?.length || SUPPORTING.test(folder.path)))
    parts.push(...(await fallbackParts(inventory)));
  const rankOf = ({ programs = [], folder }: Part): number => {
    if (programs.length === 0) return 3;
    if (SUPPORTING.test(folder.path)) return 2;
    // A site beside other programs is mostly their manual.
    const isMinor = ({ kind }: LocalProgram): boolean =>
      kind === "app" || (Boolean(folder.path) && (kind === "library" || kind === "website"));
    return programs.every(isMinor) ? 1 : 0;
  };
  return parts
    .map((part) => ({ part, rank: rankOf(part), size: inventory.ownWithin(part.folder.path).length }))
    .sort((a, b) => a.rank - b.rank || b.size - a.size || precedenceOf(a.part) - precedenceOf(b.part))
    .map(({ part }) => part);
}

/** In one folder, what has a window comes first, and a plugin, which often only wraps a command, comes last. */
function precedenceOf({ programs }: Part): number {
  const kind = programs?.[0]?.kind;
  return kind === "desktop app" || kind === "game" ? 0 : kind === "plugin" ? 2 : 1;
}

function onlyTests(part: Part): Part {
  return { ...part, programs: [], entryPoints: [], commands: part.commands?.filter(({ kind }) => kind === "test") };
}

/** A server or an installed command beside the app is a program of its own. */
function withoutProgram(part: Part): Part {
  return {
    ...part,
    programs: part.programs?.filter(({ kind, usage }) => kind === "service" || (kind === "command" && usage)),
  };
}

export function programsOf(parts: Part[]): Program[] {
  const programs = parts.flatMap(({ folder, evidence, programs = [] }) =>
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
