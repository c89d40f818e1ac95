import type { TaskList, TaskRules, WrittenTask } from "../lists/task-list.js";
import type { Problem } from "../support/diagnostic.js";
import { folderOf, nameOf } from "../support/paths.js";
import type { Combined, FeatureProgress, TaskFormat, Unit } from "./format.js";
import { savedText } from "./shared/parsers.js";
import { markdownDetails } from "./shared/task-root-format.js";
import { closeSubtasks } from "./shared/tracker.js";
import { textOf } from "./shared/values.js";

interface Track {
  id: string;
  title?: string;
  isDone: boolean;
}

/** A plan, or the register of tracks. */
type Doc = TaskList | Track[];

const REGISTER = "conductor/tracks.md";

export const conductor: TaskFormat<Doc> = {
  name: "conductor",
  files: [REGISTER, "conductor/tracks/*/{plan,spec}.md", "conductor/archive/*/{plan,spec}.md"],
  isDocument: (path) => nameOf(path) === "spec.md",
  ownFiles: { tool: "Conductor", folders: ["conductor"], withoutTasks: [] },
  markers: [REGISTER, "conductor/tracks"],
  parse: (bytes, path, rules) => (path === REGISTER ? parseRegister(bytes) : parsePlan(bytes, rules)),
  combine,
  details: markdownDetails,
  needs,
  order: "sequence",
};

/** The start of "- [ ] Task: Title" or "- [ ] **Task:** Title". Its groups are what stays. */
const TASK_LABEL = /^([\s>]*(?:[-*+]|\d+[.)]) +\[.?\] +)(?:\*\*Task(?::\*\*|\*\*:) *|(\*\*)?Task: *)/;
const CHECKPOINT = / ?\[checkpoint:[^[\]]{0,100}\]/gi;
const COMMITS = "[0-9a-f]{7,40}(?:(?:, ?|/)[0-9a-f]{7,40}){0,9}";
const SHORT_COMMIT_LENGTH = 7;
/** The end of "Title a1b2c3d", "Title (commit: a1b2c3d)" or "Title [a1b2c3d, e4f5a6b]". */
const LAST_COMMITS = new RegExp(
  String.raw` (?:[-—–] )?(?:[[(](?:commit:? )?\`?(${COMMITS})\`?[\])]|\`?(${COMMITS})\`?)(\.?\**)$`,
);

/** The tool adds commit IDs as it finishes work. They must go before the text is hashed, or finishing would change uids. */
function withoutBookkeeping(written: string): string {
  const line = written.replace(TASK_LABEL, "$1$2").replace(CHECKPOINT, "").trimEnd();
  const match = LAST_COMMITS.exec(line);
  if (!match) return line;
  const commit = (match[1] ?? match[2]) as string;
  // "1000000" and "defaced" are words. An ID of digits or letters alone is believed only on a ticked line.
  const isMixed = /\d/.test(commit) && /[a-f]/.test(commit);
  const mayBeCommit = /\[[xX]\]/.test(line) && commit.length === SHORT_COMMIT_LENGTH && !/(?:000|ed)$/.test(commit);
  return isMixed || mayBeCommit ? line.slice(0, match.index) + match[3]?.replace(".", "") : line;
}

async function parsePlan(bytes: Buffer, rules: TaskRules): Promise<TaskList> {
  const problems: Problem[] = [];
  const text = await (await savedText()).readText(bytes, problems);
  const { parseTasks } = await import("../lists/parse-tasks.js");
  const list = parseTasks(text.split("\n").map(withoutBookkeeping).join("\n"), rules);
  closeSubtasks(list.tasks);
  return { ...list, problems: [...problems, ...list.problems] };
}

const TRACK_ENTRY = /^(?:#{1,4}|[-*]) +\[(.?)\] +(.*)/;
const TRACK_LINK = /(?:tracks|archive)\/([^/\s()[\]*`]+)/;

/** `## [ ] Track: Title` or `- [ ] **Track: Title**`, with a link to the track's folder on that line or below. */
async function parseRegister(bytes: Buffer): Promise<Track[]> {
  const tracks: Track[] = [];
  let entry: Omit<Track, "id"> | undefined;
  for (const line of (await (await savedText()).readText(bytes, [])).split("\n")) {
    const [, mark, text] = TRACK_ENTRY.exec(line) ?? [];
    if (text !== undefined) {
      const words = textOf(text.replaceAll("**", ""))?.replace(/\[([^\]]*)\]\([^)]*\)/g, "$1");
      entry = { title: textOf(words?.replace(/^Track: ?/i, "")), isDone: mark?.toLowerCase() === "x" };
    }
    const id = TRACK_LINK.exec(line)?.[1];
    if (!entry || !id) continue;
    tracks.push({ id, ...entry });
    entry = undefined;
  }
  return tracks;
}

function combine(docs: ReadonlyMap<string, Doc>, { files, documents }: Unit): Combined {
  const tracks = new Map((docs.get(REGISTER) as Track[] | undefined)?.map((track) => [track.id, track]));
  const specs = new Set(documents);
  const dirs = new Set(
    [...files.map(({ path }) => path).filter((path) => path !== REGISTER), ...documents].map(folderOf),
  );
  const combined: Required<Pick<Combined, "lists" | "features">> = { lists: [], features: [] };
  for (const dir of dirs) {
    const id = nameOf(dir);
    const archived = folderOf(dir) === "conductor/archive";
    const name = archived && dirs.has(`conductor/tracks/${id}`) ? `archive/${id}` : id;
    const track = tracks.get(name);
    const [path, spec] = [`${dir}/plan.md`, `${dir}/spec.md`];
    const list = docs.get(path) as TaskList | undefined;
    const title = track?.title ?? list?.title;
    combined.features.push({
      name,
      dir,
      archived,
      title,
      plan: list && path,
      spec: specs.has(spec) ? spec : undefined,
    });
    if (!list) continue;
    // History skips a list object that it has seen before, so a list that depends on other files is copied.
    const own = track?.isDone ? { ...list, tasks: list.tasks.map(closed) } : name === id ? list : { ...list };
    combined.lists.push({ path, feature: name, archived, list: own });
  }
  return combined;
}

function closed(task: WrittenTask): WrittenTask {
  return task.status === "done" ? task : { ...task, status: "done", state: undefined };
}

function needs({ ready }: FeatureProgress): string | undefined {
  if (ready.length === 0) return undefined;
  const isVerification = ready.every(({ title }) => /User Manual Verification/i.test(title));
  return isVerification ? "your manual verification of the phase" : "work on its plan: /conductor:implement";
}
