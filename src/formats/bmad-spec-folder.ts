import { nameOf } from "../support/paths.js";
import type { Docs } from "./bmad-sprint.js";
import { stemOf } from "./bmad-sprint.js";
import type { Status } from "./bmad-status.js";
import { isPrepared, standingOf } from "./bmad-status.js";
import type { Combined } from "./format.js";
import { diagnosticsOf } from "./shared/problems.js";
import type { TaskRecord } from "./shared/tracker.js";
import { isClosed, listOfRecords } from "./shared/tracker.js";

const UNWRITTEN: Status = { line: 1, written: "", lane: "backlog", progress: "open" };
const MISSING: Status = { line: 1, written: "", lane: "" };

/** "stories/3-count-calls.md" is the file of story 3. */
export function isFileOfStory(path: string, id: string): boolean {
  return `${stemOf(path)}-`.toLowerCase().startsWith(`${id.toLowerCase()}-`) && /\.md$/i.test(path);
}

/** `stories.yaml` gives the stories of a spec in their order, and each story's own file gives its status. */
export function combineSpecFolder(docs: Docs, dir: string, spec: string | undefined): Combined {
  const name = nameOf(dir);
  const [path = "", { listed = [] } = {}] = [...docs].find(([, doc]) => doc.listed) ?? [];
  const diagnostics = diagnosticsOf(docs);
  const unclaimed = new Map([...docs].filter(([other]) => other !== path));
  let pause: string | undefined;
  const records = listed.map(({ id, title, line, pausesBefore, pausesAfter }, position): TaskRecord => {
    const files = [...unclaimed].filter(([file]) => isFileOfStory(file, id));
    for (const [file] of files) unclaimed.delete(file);
    const [file = path, doc] = files.find(([, { status }]) => !isClosed(status?.progress)) ?? files[0] ?? [];
    const status = doc ? (doc.status ?? MISSING) : UNWRITTEN;
    const standing = standingOf(id, status, file, diagnostics);
    const gate = doc ? pausesBefore && isPrepared(status) && "a checkpoint: a person reviews its spec first" : pause;
    const heldBy = standing.heldBy ?? (files.length > 1 ? "more than one story file with its ID" : gate || undefined);
    pause = pausesAfter && status.progress === "done" ? `a checkpoint: a person reviews story ${id} first` : undefined;
    return { ...standing, id, title, line, heldBy, step: position, feature: name };
  });
  const unread = [...unclaimed]
    .filter(([, { status }]) => !isClosed(status?.progress))
    .map(([file]) => ({ path: file, reason: "it belongs to no story in stories.yaml" }));
  const lists = path ? [{ path, feature: name, list: listOfRecords(records, { path, diagnostics }) }] : [];
  return { lists, features: spec || path ? [{ name, dir, spec }] : [], diagnostics, unread };
}
