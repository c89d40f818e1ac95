import type { Contents } from "../backlog/portfolio.js";
import type { Project } from "../discovery/project.js";
import { unarchivedName } from "../formats/position.js";
import { groupBy } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { below } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { Copy } from "./copies.js";
import type { LineOfWork } from "./lines-of-work.js";
import { liveCopies } from "./live-copies.js";
import { mergedWithTrunk } from "./trunk.js";

interface Target {
  project: Project;
  contents: Contents;
  trunk?: LineOfWork;
}

/** The checkout's contents, with one copy in place of each unit that a line of work has changed. */
export function withCopies({ project, contents, trunk }: Target, copies: Copy[], diagnostics: Diagnostic[]): Contents {
  const identityOf = ({ offer: { replaces, unit } }: Copy): string => replaces?.place ?? unarchivedName(unit.place);
  const winners = [...groupBy(copies, identityOf).values()].map((candidates) => {
    const live = liveCopies(candidates);
    const onTrunk = live.length > 1 ? live.find(({ offer }) => offer.line === trunk) : undefined;
    const [winner, ...rivals] = live.filter((copy) => copy !== onTrunk) as [Copy, ...Copy[]];
    const { unit, line } = winner.offer;
    if (rivals.length) {
      const message = `also changed on ${listSome(
        rivals.map(({ offer }) => offer.line.name),
        5,
      )}; the ${winner.offer.lastChange ? "newer" : "uncommitted"} copy on ${line.name} was read`;
      diagnostics.push({
        code: "branch-conflict",
        file: below(project.path, unit.paths[0] ?? unit.place),
        line: 1,
        message,
      });
    }
    return onTrunk ? mergedWithTrunk(winner, onTrunk, contents) : winner;
  });
  const replacedPaths = new Set(winners.flatMap(({ offer }) => offer.replaces?.paths ?? []));
  const replacedFeatures = new Set(winners.map(({ offer }) => offer.replaces?.place));
  return {
    hints: contents.hints,
    sources: [
      ...contents.sources.filter(({ file }) => !replacedPaths.has(file.path)),
      ...winners.flatMap(({ sources }) => sources),
    ],
    features: [
      ...contents.features.filter(({ unit }) => !replacedFeatures.has(unit.place)),
      ...winners.flatMap(({ feature }) => feature ?? []),
    ],
  };
}
