import { groupBy } from "../../support/collections.js";
import { nameOf } from "../../support/paths.js";
import { numericOrder, sortedBy, titleOfSlug } from "../shared/values.js";
import { isSameTitle, type WorkFolder, withoutZeros, workFolderOf } from "./layout.js";
import type { Docs } from "./parse-file.js";
import type { ListedPhase } from "./parse-roadmap.js";

/** What the roadmap lists, what has a folder, or both. */
export interface Phase {
  /** The name of its feature: "phase-2", or "v1.0/phase-2" once a later milestone has taken its number. */
  name: string;
  number: string;
  title: string;
  listed?: ListedPhase;
  /** Its folder, and the files in there. */
  dir?: string;
  paths: string[];
  archived?: true;
}

/** "SHOP-" in "SHOP-07-proxy", and "SHOP." in "SHOP.02-07-proxy". */
const PROJECT_CODE = /^[A-Z][A-Z\d_]*[.-](?=\d)/i;
/** "07.1-input-proxy" */
const PHASE_FOLDER = /^(\d+[A-Z]?(?:\.\d+)*)(?:-(.*))?$/i;
/** "02-01-search", where the first number may be the milestone's. */
const TWO_NUMBERS = /^(\d+-\d\d(?:\.\d+)*)(?:-(.*))?$/;

/** In the order of work. Folders that the roadmap does not list come last, so that they hold nothing up. */
export function findPhases(docs: Docs, root: string, documents: readonly string[]): Phase[] {
  const inRoadmap = docs.get(`${root}/ROADMAP.md`)?.roadmap?.phases ?? [];
  const byNumber = groupBy(inRoadmap, ({ number }) => number);
  const phases = new Map<string, Phase>();
  for (const own of inRoadmap) {
    const name = nameOfListed(own);
    phases.set(name, { name, number: own.number, title: own.title, listed: own, paths: [] });
  }
  const inPhases = [...docs.keys()].filter((path) => workFolderOf(path)?.holds === "phase");
  const folders = groupBy(inPhases, (path) => (workFolderOf(path) as WorkFolder).dir);
  // `phases/` comes first, and then the milestones from the latest back.
  for (const [dir, paths] of sortedBy(folders, ([dir]) => numericOrder(dir)).reverse()) {
    const { number, slug } = readFolderName(nameOf(dir), byNumber, paths) ?? {};
    if (!number) continue;
    const { milestone } = workFolderOf(dir) as WorkFolder;
    const namesakes = byNumber.get(number) ?? [];
    const isOwn = (other: ListedPhase): boolean =>
      milestone && other.milestone ? other.milestone === milestone : Boolean(slug && isSameTitle(slug, other.title));
    const own = namesakes.find(isOwn);
    const isCurrent =
      milestone === docs.get(`${root}/STATE.md`)?.milestone || (own !== undefined && own.progress !== "done");
    const archived = milestone && (!isCurrent || documents.includes(`${root}/milestones/${milestone}-ROADMAP.md`));
    const known = phases.get(`phase-${number}`);
    // A new milestone may count from 1 again.
    const isReused = archived && known && (known.dir !== undefined || known.listed?.progress !== "done");
    const name = own?.isFormer ? nameOfListed(own) : `${isReused ? `${milestone}/` : ""}phase-${number}`;
    const { listed, paths: others = [] } = phases.get(name) ?? {};
    const title = listed?.title ?? titleOfSlug(slug || `phase ${number}`);
    phases.set(name, {
      name,
      number,
      title,
      listed,
      dir,
      paths: [...paths, ...others],
      archived: archived ? true : undefined,
    });
  }
  return sortedBy(phases.values(), placeInOrder);
}

function nameOfListed({ number, milestone = "earlier", isFormer }: ListedPhase): string {
  return `${isFormer ? `${milestone}/` : ""}phase-${number}`;
}

/** Phases with a name for a number go as the roadmap has them. */
function placeInOrder({ listed, number, name }: Phase): string {
  const place = /^\d/.test(number) ? number : `~${listed?.line}`;
  return `${listed && !listed.isFormer ? 0 : 1}${numericOrder(place)} ${name}`;
}

/** Only the roadmap or the plans can tell whether "02-01-search" is phase 2 or phase 2-1. */
export function readFolderName(
  name: string,
  known: ReadonlyMap<string, unknown>,
  paths: readonly string[] = [],
): { number: string; slug?: string } | undefined {
  const bare = name.replace(PROJECT_CODE, "");
  // The last is for the project's code before a phase that has a name: "SHOP-AUTH-login".
  for (const parts of [
    name.split("-"),
    bare.split("-"),
    name
      .split("-")
      .slice(1)
      .filter(() => !/^\d/.test(bare)),
  ]) {
    for (let length = parts.length; length > 0; length--) {
      const number = withoutZeros(parts.slice(0, length).join("-"));
      if (known.has(number)) return { number, slug: parts.slice(length).join("-") };
    }
  }
  const two = TWO_NUMBERS.exec(bare);
  const hasTwo = two && (/^[A-Z]\w*\./.test(name) || paths.some((path) => nameOf(path).startsWith(`${two[1]}-0`)));
  const [, written, slug] = (hasTwo ? two : PHASE_FOLDER.exec(bare)) ?? [];
  return written ? { number: withoutZeros(written), slug } : undefined;
}
