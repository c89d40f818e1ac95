import { once } from "../../support/async.js";
import { nameOf } from "../../support/paths.js";
import { listSome, plural } from "../../support/text.js";
import type { Combined, FeatureProgress, TaskFormat, Unit, Unread } from "../format.js";
import { diagnosticsOf } from "../shared/problems.js";
import { listOfRecords, type TaskRecord } from "../shared/tracker.js";
import { kindOf, MILESTONE_FILES, rootOf, TASK_FILES } from "./layout.js";
import { ownFiles } from "./own-files.js";
import type { Docs, GsdDoc } from "./parse-file.js";
import { readPhases } from "./phase-work.js";
import { readQuickTasks, readTodos } from "./side-work.js";

const parser = once(() => import("./parse-file.js"));

export const gsd: TaskFormat<GsdDoc> = {
  name: "gsd",
  files: TASK_FILES,
  companions: MILESTONE_FILES,
  unitOf: rootOf,
  isDocument: (path) => kindOf(path) === "document",
  ownFiles,
  markers: [".planning/ROADMAP.md", ".planning/phases", ".planning/workstreams"],
  parse: async (bytes, path) => (await parser()).parseFile(bytes, path),
  combine,
  details: async (request) => (await parser()).readDetails(request),
  needs,
  order: "steps",
  stableIds: true,
  liveAsWhole: true,
};

function combine(docs: Docs, { files, documents }: Unit): Combined {
  const first =
    files.find(({ path }) => kindOf(path) === "roadmap") ?? files.find(({ path }) => kindOf(path) !== "state");
  if (!first) return { lists: [] };
  const { path } = first;
  const root = rootOf(path);
  const inWorkstream = (name = ""): string => (root === ".planning" ? name : `${nameOf(root)}/${name}`);
  const parts = [readPhases(docs, root, documents), readTodos(docs, root), readQuickTasks(docs, root)];
  const diagnostics = diagnosticsOf(docs);
  const lists = parts.flatMap(({ records }, position) => {
    const named = records.map((record) => ({ ...record, feature: inWorkstream(record.feature) }));
    // Each phase is a feature of its own. The other lists are one feature each.
    const feature = position === 0 ? undefined : named[0]?.feature;
    return named.length ? { path, feature, list: listOfRecords(named, { path, diagnostics }) } : [];
  });
  // A roadmap that is not GSD's is read as a plain list where the configuration names it.
  if (lists.length === 0 && first.configured) return { lists };
  return {
    lists,
    features: parts.flatMap(({ features }) => features.map((own) => ({ ...own, name: inWorkstream(own.name) }))),
    diagnostics,
    unread: [
      ...parts.flatMap(({ unread }) => unread),
      ...findPassedOver(
        docs,
        parts.flatMap(({ records }) => records),
      ),
    ],
  };
}

function findPassedOver(docs: Docs, records: readonly TaskRecord[]): Unread[] {
  const read = new Set(records.map(({ path }) => path));
  return [...docs].flatMap(([path, { shape, roadmap }]): Unread[] => {
    const lines = roadmap?.strayLines ?? [];
    if (lines.length)
      return [
        {
          path,
          reason: `it has ${plural(lines.length, "phase or task", "phases or tasks")} that no rule reads, from line ${lines[0]}`,
        },
      ];
    return shape && !read.has(path)
      ? [{ path, reason: `it looks like a GSD ${shape}, but no rule reads it there` }]
      : [];
  });
}

function needs({ folder, tasks, ready }: FeatureProgress): string | undefined {
  const phase = tasks.find(({ parent }) => parent === undefined);
  if (!phase || !nameOf(folder.name).startsWith("phase-")) return undefined;
  if (phase.lane === "parked") return "a place in the roadmap: /gsd-review-backlog";
  if (phase.lane === "gaps_found") return `plans for its gaps: /gsd-plan-phase ${phase.id} --gaps`;
  if (phase.lane === "built") return `verification: /gsd-verify-work ${phase.id}`;
  if (ready.length === 0) {
    const onlyWaits =
      phase.status === "open" && tasks.every(({ state, heldBy, status }) => status === "done" || !(state || heldBy));
    return onlyWaits ? "the phases before it" : undefined;
  }
  const plans = ready.filter((task) => task !== phase).map(({ id }) => id as string);
  return plans.length
    ? `work on ${listSome(plans, 3)}: /gsd-execute-phase ${phase.id}`
    : `plans: /gsd-plan-phase ${phase.id}`;
}
