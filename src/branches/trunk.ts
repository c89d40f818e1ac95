// While a feature branch is checked out, the main branch is one of the lines of work. It is no rival of the others.
import type { Contents, Source } from "../backlog/portfolio.js";
import type { CommitGraph } from "../git/commits.js";
import type { Copy } from "./copies.js";
import type { LineOfWork } from "./lines-of-work.js";
import { mergeLists } from "./merge-lists.js";
import { type Checkout, type Offer, offersOf } from "./offers.js";
import { snapshotOfTree } from "./snapshot.js";

export interface Trunk {
  line: LineOfWork;
  commits: ReadonlySet<string>;
}

/** Of a local and a remote main branch, the one that is further on. */
export function trunkAmong(lines: readonly LineOfWork[], graph: CommitGraph): Trunk | undefined {
  return lines
    .filter(({ name, remote }) => (remote ? /^[^/]+\/(?:main|master)$/ : /^(?:main|master)$/).test(name))
    .map((line) => ({ line, commits: graph.reach([line.tip]) }))
    .sort((a, b) => b.commits.size - a.commits.size)[0];
}

/** Leaves out what the trunk has already merged, archived or dropped. */
export function notYetOnTrunk(offers: Offer[][], trunk: Trunk | undefined, checkout: Checkout): Offer[] {
  if (!trunk) return offers.flat();
  const snapshot = snapshotOfTree(checkout.archive.filesAt(trunk.line.tip), checkout.member);
  return offers.flatMap((ofOneLine) => {
    const [first] = ofOneLine;
    if (!first || first.line === trunk.line) return ofOneLine;
    const toTrunk = offersOf(first.line, first.snapshot, { ...checkout, commits: trunk.commits, snapshot });
    const places = new Set(toTrunk.map(({ unit }) => unit.place));
    return ofOneLine.filter(({ unit }) => places.has(unit.place));
  });
}

/** A branch's copy with what the trunk has finished and added. Both were made from the checkout's. */
export function mergedWithTrunk(copy: Copy, trunk: Copy, checkout: Contents): Copy {
  const sources = copy.sources.map((theirs): Source => {
    const isSameFile = ({ file }: Source): boolean => file.path === theirs.file.path;
    const ours = trunk.sources.find(isSameFile);
    const merged = ours && mergeLists(checkout.sources.find(isSameFile)?.list, ours.list, theirs.list);
    if (!merged) return ours ?? theirs;
    return { ...theirs, list: merged.list, fromCheckout: { tasks: merged.fromCheckout, source: ours } };
  });
  const paths = new Set(sources.map(({ file }) => file.path));
  // Where the branch has renamed the feature, the trunk's files are the same ones under their old paths.
  const added =
    copy.offer.unit.place === trunk.offer.unit.place ? trunk.sources.filter(({ file }) => !paths.has(file.path)) : [];
  return { ...copy, sources: [...sources, ...added] };
}
