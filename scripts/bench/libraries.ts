import { resolve } from "node:path";
import { micromark } from "micromark";
import { stringify } from "yaml";
import type { Backlog } from "../../src/backlog/backlog.js";
import { readOutline } from "../../src/lists/markdown/read-outline.js";
import { backlogText } from "../backlog-text.js";
import { ctx, debugOutput, median, node, row, runBaseline, type Setting, timeEach, times } from "./measure.js";
import { taskFile } from "./workspace.js";

/** Why three jobs have code of their own. */
export function libraries({ root, scratch, baseline }: Setting): void {
  const texts = Array.from({ length: 100 }, (_, seed) => taskFile(seed, 20));
  const backlog: Backlog = JSON.parse(ctx(root, "scan", "--json"));
  const pairs: Record<string, Record<"own" | "library", () => unknown>> = {
    "100 files, against micromark": {
      own: () => texts.map(readOutline),
      library: () => texts.map((text) => micromark(text)),
    },
    "the backlog, against yaml": { own: () => backlogText(backlog), library: () => stringify(backlog) },
  };
  for (const [name, pair] of Object.entries(pairs)) {
    const time = timeEach(pair, undefined, 3);
    row(name, time.own, `the library takes ${Math.round(time.library)} ms`);
  }
  // A walk runs once in a process that has just started, so it is timed there.
  const libraryWalk = (): number => Number(node(resolve("scripts/bench/fast-glob-walk.mjs"), root));
  const ownWalk = (): number => Number(/their files \((\d+)ms/.exec(debugOutput(root, "scan"))?.[1]);
  const [own, library] = [ownWalk, libraryWalk].map((measure) => median([1, 2, 3, 4, 5].map(measure))) as [
    number,
    number,
  ];
  const time = timeEach({ baseline: () => runBaseline({ root, scratch, baseline }), repeat: () => ctx(root, "scan") });
  const withLibrary = times((time.repeat - own + library) / time.baseline, "baseline");
  row(
    "finding files, against fast-glob",
    own,
    `the library takes ${Math.round(library)} ms: a repeat scan of ${withLibrary}`,
  );
}
