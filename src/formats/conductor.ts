import type { TaskList, TaskRules, WrittenTask } from "../lists/task-list.js";
import { count } from "../support/collections.js";
import type { Problem } from "../support/diagnostic.js";
import { folderOf, foldersAbove, nameOf } from "../support/paths.js";
import { listSome, plural } from "../support/text.js";
import type { Combined, FeatureProgress, TaskFormat, Unit, Unread } from "./format.js";
import { liesInArchive } from "./shared/archive.js";
import { savedText } from "./shared/parsers.js";
import { markdownDetails } from "./shared/task-root-format.js";
import { closeSubtasks } from "./shared/tracker.js";
import { textOf } from "./shared/values.js";

interface Track {
  /** The path of its folder below `tracks/` or `archive/`, in lower case. Undefined for an entry without a link. */
  id?: string;
  title?: string;
  mark: string;
}

/** A plan, or the register of tracks. */
type Doc = TaskList | Track[];

const REGISTER = "conductor/tracks.md";

export const conductor: TaskFormat<Doc> = {
  name: "conductor",
  files: [REGISTER, "conductor/tracks/*/**/{plan,spec}.md", "conductor/archive/*/**/{plan,spec}.md"],
  isDocument: (path) => nameOf(path) === "spec.md",
  ownFiles: {
    tool: "Conductor",
    folders: ["conductor"],
    withoutTasks: ["conductor/{workflow,product,product-guidelines,tech-stack}.md"],
    showsOpenWork,
  },
  markers: [REGISTER, "conductor/tracks"],
  parse: (bytes, path, rules) => (path === REGISTER ? parseRegister(bytes) : parsePlan(bytes, rules)),
  combine,
  details: markdownDetails,
  needs,
  order: "sequence",
};

/** "- [ ] Task: Title", "## [~] Track: Title" */
const OPEN_ENTRY = /^[ \t]*(?:#{1,4}|[-*+]|\d+[.)]) +\[[^xX\n]?\] +\**(?:Task|Track)\**:/m;
const OPEN_BOX = /^[ \t]*[-*+] +\[[ ~]\] /m;

function showsOpenWork(text: string, path: string): boolean {
  const isPlan = /^plan\b/i.test(nameOf(path)) || /^#+ +Phase\b/m.test(text);
  return OPEN_ENTRY.test(text) || (isPlan && OPEN_BOX.test(text));
}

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

/** "- [?] Title" */
const OTHER_MARK = /^[\s>]*(?:[-*+]|\d+[.)]) +\[([^\s\]])\ufe0f?\]/u;

async function parsePlan(bytes: Buffer, rules: TaskRules): Promise<TaskList> {
  const problems: Problem[] = [];
  const text = await (await savedText()).readText(bytes, problems);
  const { parseTasks } = await import("../lists/parse-tasks.js");
  const lines = text.split("\n").map(withoutBookkeeping);
  const list = parseTasks(lines.join("\n"), rules);
  for (const task of list.tasks.filter(({ status, state }) => status === "open" && !state)) {
    const mark = OTHER_MARK.exec(lines[task.line - 1] ?? "")?.[1];
    if (mark) task.heldBy = `its mark [${mark}] is not understood`;
  }
  closeSubtasks(list.tasks);
  return { ...list, problems: [...problems, ...list.problems] };
}

const TRACK_ENTRY = /^(?:#{1,4}|[-*]) +\[(.?)\] +(.*)/;
/** "./tracks/web/paging/index.md" gives "web/paging". */
const TRACK_LINK = /(?:tracks|archive)\/([^\s()[\]*`]+?)(?:\/[\w-]+\.md|\/)?(?=$|[\s()[\]*`#])/i;

/** `## [ ] Track: Title` or `- [ ] **Track: Title**`, with a link to the track's folder on that line or below. */
async function parseRegister(bytes: Buffer): Promise<Track[]> {
  const tracks: Track[] = [];
  for (const line of (await (await savedText()).readText(bytes, [])).split("\n")) {
    const [, mark = "", text] = TRACK_ENTRY.exec(line) ?? [];
    if (text !== undefined) {
      const words = textOf(text.replaceAll("**", ""))?.replace(/\[([^\]]*)\]\([^)]*\)/g, "$1");
      tracks.push({ title: textOf(words?.replace(/^Track: ?/i, "")), mark: mark.trim().toLowerCase() });
    }
    const track = tracks.at(-1);
    if (track) track.id ??= TRACK_LINK.exec(line)?.[1]?.toLowerCase();
  }
  return tracks;
}

function combine(docs: ReadonlyMap<string, Doc>, { files, documents }: Unit): Combined {
  const register = (docs.get(REGISTER) as Track[] | undefined) ?? [];
  const tracks = new Map(register.map((track) => [track.id, track]));
  const specs = new Set(documents);
  const withPlans = new Set(files.flatMap(({ path }) => (path === REGISTER ? [] : folderOf(path))));
  // A spec below a track's folder is one of that track's papers.
  const withSpecs = documents.map(folderOf).filter((dir) => !foldersAbove(dir).some((above) => withPlans.has(above)));
  const dirs = new Set([...withPlans, ...withSpecs]);
  const combined: Required<Pick<Combined, "lists" | "features" | "unread">> = {
    lists: [],
    features: [],
    unread: tracksWithoutFolder(register, [...dirs]),
  };
  for (const dir of dirs) {
    const id = idOfFolder(dir);
    const archived = liesInArchive(dir);
    const name = dir.startsWith("conductor/archive/") && dirs.has(`conductor/tracks/${id}`) ? `archive/${id}` : id;
    const track = tracks.get(name.toLowerCase());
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
    const open = count(list.tasks, ({ status }) => status === "open");
    if (track?.mark === "x" && open && !archived)
      combined.unread.push({ path, reason: `tracks.md ticks the track, which hides ${plural(open, "unticked task")}` });
    // History skips a list object that it has seen before, so a list that depends on other files is copied.
    combined.lists.push({
      path,
      feature: name,
      archived,
      list: withMark(name === id ? list : { ...list }, track?.mark),
    });
  }
  return combined;
}

/** "conductor/tracks/web/paging" is "web/paging". */
function idOfFolder(dir: string): string {
  return dir.split("/").slice(2).join("/");
}

function tracksWithoutFolder(register: readonly Track[], dirs: readonly string[]): Unread[] {
  const lowerCaseId = (dir: string): string => idOfFolder(dir).toLowerCase();
  const linked = new Set(register.map(({ id }) => id));
  // A track keeps its link when it is moved into a group.
  const present = new Set(dirs.map(lowerCaseId).flatMap((id) => [id, nameOf(id)]));
  // An entry without a link may mean such a folder.
  const hasUnlinked = dirs.some((dir) => dir.startsWith("conductor/tracks/") && !linked.has(lowerCaseId(dir)));
  const lost = register.filter(({ id, mark }) => mark !== "x" && (id ? !present.has(id) : !hasUnlinked));
  const names = lost.map(({ id, title }) => id ?? `"${title ?? ""}"`);
  return lost.length ? [{ path: REGISTER, reason: `no plan was found for ${listSome(names, 2)}` }] : [];
}

/** What a track's box in the register does to its plan. */
function withMark(list: TaskList, mark = ""): TaskList {
  if (/^[~/-]?$/.test(mark)) return list;
  if (mark === "x") return { ...list, tasks: list.tasks.map(closed) };
  const heldBy = `its track has the mark [${mark}], which is not understood`;
  return { ...list, tasks: list.tasks.map((task) => ({ ...task, heldBy })) };
}

function closed(task: WrittenTask): WrittenTask {
  return task.status === "done" ? task : { ...task, status: "done", state: undefined };
}

function needs({ ready }: FeatureProgress): string | undefined {
  if (ready.length === 0) return undefined;
  const isVerification = ready.every(({ title }) => /User Manual Verification/i.test(title));
  return isVerification ? "your manual verification of the phase" : "work on its plan: /conductor:implement";
}
