// The work beside the roadmap, which waits for nothing.
import { groupBy } from "../../support/collections.js";
import { folderOf, nameOf } from "../../support/paths.js";
import type { TaskRecord } from "../shared/tracker.js";
import { titleOfSlug } from "../shared/values.js";
import { kindOf, stemOf, workFolderOf } from "./layout.js";
import type { Docs, GsdDoc } from "./parse-file.js";
import { standingOfPlan } from "./plans.js";
import { type Standing, standingOfStatus } from "./status.js";
import type { Work } from "./work.js";

/** "260105-k3f-" or "004-" */
const QUICK_NUMBER = /^(?:\d{6}-[a-z\d]{3}|[\d-]+)-(?=.)/;

export function readTodos(docs: Docs, root: string): Work {
  const records = [...docs].flatMap(([path, { title, status = "", shape = "todo" }]): TaskRecord[] => {
    if (kindOf(path) !== "todo") return [];
    const isPending = nameOf(folderOf(path)) === "pending";
    // A plan that was put among the finished todos is not finished by that.
    if (!isPending && shape !== "todo") return [];
    const id = nameOf(path).slice(0, -".md".length) || nameOf(path);
    const standing: Standing = isPending ? standingOfStatus(status) : { progress: "done" };
    return [{ id, path, line: 1, title: title ?? titleOfSlug(id.replace(/^\d{4}-\d\d-\d\d-(?=.)/, "")), ...standing }];
  });
  const unread = records.flatMap(({ path = "" }) => {
    const shape = docs.get(path)?.shape ?? "todo";
    return shape === "todo" ? [] : { path, reason: `it looks like a GSD ${shape}, and is read as one todo` };
  });
  return { ...asFeature(records, { name: "todos", title: "Todos", dir: `${root}/todos` }), unread };
}

/** Each folder is one task, with one plan and perhaps its summary. */
export function readQuickTasks(docs: Docs, root: string): Work {
  const inQuick = [...docs.keys()].filter((path) => workFolderOf(path)?.holds === "quick");
  const records = [...groupBy(inQuick, folderOf)].flatMap(([dir, paths]): TaskRecord[] => {
    const id = nameOf(dir);
    const own = paths.filter((path) => id.startsWith(stemOf(path)));
    const find = (kind: string, among: string[]): string | undefined => among.find((path) => kindOf(path) === kind);
    const plan = find("plan", own);
    const summary = find("summary", [...own, ...paths]);
    const path = plan ?? summary;
    if (!path) return [];
    const doc = docs.get(path) as GsdDoc;
    const title = doc.title ?? titleOfSlug(id.replace(QUICK_NUMBER, ""));
    const archived = workFolderOf(dir)?.milestone ? true : undefined;
    return [{ id, path, line: 1, title, archived, ...standingOfPlan(doc, docs.get(summary ?? "")) }];
  });
  return asFeature(records, { name: "quick", title: "Quick tasks", dir: `${root}/quick` });
}

function asFeature(records: TaskRecord[], feature: Work["features"][number]): Work {
  return {
    records: records.map((record) => ({ ...record, feature: feature.name })),
    features: records.length ? [feature] : [],
    unread: [],
  };
}
