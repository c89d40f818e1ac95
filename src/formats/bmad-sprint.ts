import type { TaskList } from "../lists/task-list.js";
import { groupBy, unique, uniqueBy } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { folderOf, nameOf } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { BmadDoc, NumberedHeading } from "./bmad-files.js";
import type { Status } from "./bmad-status.js";
import { isInHand, standingOf } from "./bmad-status.js";
import type { Combined, Unit, Unread } from "./format.js";
import { diagnosticsOf } from "./shared/problems.js";
import { isClosed, listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { numericOrder, sortedBy, titleOfSlug } from "./shared/values.js";

export type Docs = ReadonlyMap<string, BmadDoc>;

interface Story {
  id: string;
  title: string;
  epic?: string;
  /** Where its status is written. */
  path: string;
  status: Status;
  epicStatus?: Status;
  /** Its name in the status file, and that of its own file. */
  key?: string;
}

/** The "1-2" of "1-2-reset-password", and also "3-5-1" and "2a.1". */
const STORY_NUMBER = /^\d+[a-z]?[-.]\d+[a-z]?(?:[-.]\d{1,2}){0,2}(?=-|$)/i;
/** "epic-1", "epic-3-5", "epic-auth" */
const EPIC_KEY = /^epic-(?:[a-z]*\d+[a-z]?(?:[-.]\d+)*|[a-z]+)$/i;
/** "extra-epic-1", unless that is a story such as "close-epic-1". */
const PREFIXED_EPIC_KEY = /^(?:[a-z][a-z\d]*-)+epic-\d+$/i;
const RETROSPECTIVE_KEY = /^(?!\d+[-.]\d).*-retrospective$|^epic-.*-retro$/i;
/** "spec-fix-login.md", and "tech-spec-fix-login.md" from earlier releases. */
const BUILD_SPEC = /^(?:tech-)?spec-(.+)/i;

export const isEpicsFile = (path: string): boolean => /(?:^|\/)(?:epic[^/]*|epics\/[^/]+)\.md$/i.test(path);
export const stemOf = (path: string): string => nameOf(path).slice(0, -".md".length);

/** The ID of the story that a file such as "spec-1-2-reset-password.md" is the spec of. */
export function storyOfSpec(path: string): string | undefined {
  return STORY_NUMBER.exec(BUILD_SPEC.exec(stemOf(path))?.[1] ?? "")?.[0].replaceAll("-", ".");
}

/** The stories of the status file, or of version 4, and the specs that are built outside any epic. */
export function combineSprint(docs: Docs, unit: Unit): Combined {
  // "sprint-status.yaml" comes before "sprint-status-old.yaml".
  const statusFiles = sortedBy(
    [...docs].filter(([, { entries }]) => entries),
    ([path]) => path.replace(/\.ya?ml$/, ""),
  );
  const headings = groupBy(
    [...docs].flatMap(([path, doc]) => (isEpicsFile(path) ? (doc.headings ?? []) : [])),
    ({ kind, id }) => `${kind} ${id}`,
  );
  const titleInEpics = (key: string): string | undefined => onlyTitle(headings.get(key));
  const { stories, epics } = statusFiles.length
    ? storiesByStatus(statusFiles, docs, titleInEpics)
    : storiesByFile(docs);
  const isListed = listedTest(stories);
  const specs = [...docs].filter(
    ([path, { status, story }]) =>
      status && BUILD_SPEC.test(stemOf(path)) && !isListed(story?.id) && !isListed(storyOfSpec(path)),
  );
  const used = new Set([...specs.map(([path]) => path), ...stories.map(({ path }) => path)]);
  const diagnostics = diagnosticsOf([...docs].filter(([path, { entries }]) => entries || used.has(path)));
  const unread = findUnread(docs, unit, stories, used);
  const specLists = specs.map(([path, doc]) => ({ path, list: listOfSpec(path, doc, diagnostics) }));
  const path = statusFiles[0]?.[0] ?? stories[0]?.path;
  if (!path) return { lists: specLists, diagnostics, unread };

  const titleOf = (epic: string): string => {
    if (!EPIC_KEY.test(epic)) return titleOfSlug(epic);
    const number = epic.slice("epic-".length).replaceAll("-", ".");
    return titleInEpics(`epic ${number}`) ?? `Epic ${number}`;
  };
  const names = unique([...epics, ...stories.flatMap(({ epic }) => epic ?? [])]);
  const records = sortedBy(stories, ({ id }) => numericOrder(id)).map((story, position) =>
    recordOf(story, position, stories.length, diagnostics),
  );
  const features = sortedBy(names, numericOrder).map((name) => ({ name, title: titleOf(name), dir: folderOf(path) }));
  const list = listOfRecords(records, { path, diagnostics });
  return { lists: [{ path, list }, ...specLists], features, diagnostics, unread };
}

/** Story 1.2 also counts as listed where it was split into 1.2a and 1.2b, or 1.2.1 and 1.2.2. */
function listedTest(stories: readonly Story[]): (id: string | undefined) => boolean {
  const ids = new Set<string | undefined>(
    stories.flatMap(({ id }) => [id, id.replace(/(?<=\.\d+)(?:[a-z]|\.\d+)$/i, "")]),
  );
  return (id) => ids.has(id?.replaceAll("-", "."));
}

function listOfSpec(path: string, { title, status }: BmadDoc, diagnostics: Diagnostic[]): TaskList {
  const id = stemOf(path);
  const standing = standingOf(id, status as Status, path, diagnostics);
  const record = { id, title: title ?? titleOfSlug(id), line: (status as Status).line, ...standing };
  return listOfRecords([record], { path, diagnostics });
}

function findUnread(docs: Docs, { files }: Unit, stories: readonly Story[], used: ReadonlySet<string>): Unread[] {
  const isListed = listedTest(stories);
  const keys = new Set(stories.map(({ key }) => key));
  const [closed, open] = [true, false].map((wanted) =>
    unique(stories.flatMap(({ id, status }) => (isClosed(status.progress) === wanted ? Number.parseInt(id, 10) : []))),
  ) as [number[], number[]];
  // Stories that were cut or renumbered stay in the epics file, long after the work has gone on to later epics.
  const isLeftBehind = (id: string): boolean => {
    const epic = Number.parseInt(id, 10);
    return !open.includes(epic) && closed.some((other) => other > epic);
  };
  const reasonsFor = (path: string, { story, status, planned = [], showsOpenWork, passedOver }: BmadDoc): string[] => {
    if (passedOver) return passedOver;
    if (used.has(path) || keys.has(stemOf(path)) || isListed(story?.id ?? storyOfSpec(path))) return [];
    const missing = story ? [] : unique(planned.filter((id) => !isListed(id) && !isLeftBehind(id)));
    if (missing.length && (showsOpenWork || (isEpicsFile(path) && !/retro|context|spec/i.test(path))))
      return [`it has stories that are not tracked: ${listSome(missing, 3)}`];
    if (!showsOpenWork || (!story && planned.length) || isClosed(status?.progress)) return [];
    return [
      story ? `story ${story.id} is not in the status file` : "it looks like BMAD work, but no rule reads it there",
    ];
  };
  // Where there are no stories, a configured file is read as a plain list.
  const configured = new Set(files.flatMap(({ path, configured }) => (configured && !used.size ? path : [])));
  return [...docs]
    .filter(
      ([path]) =>
        !configured.has(path) &&
        !folderOf(path)
          .split("/")
          .some((name) => /^[._]*archive[ds]?$/i.test(name)),
    )
    .flatMap(([path, doc]) => reasonsFor(path, doc).map((reason) => ({ path, reason })));
}

/** Epics files of different releases may use one number for different things. */
function onlyTitle(headings: readonly NumberedHeading[] = []): string | undefined {
  const titles = unique(headings.map(({ title }) => title));
  return titles.length === 1 ? titles[0] : undefined;
}

function storiesByStatus(
  statusFiles: [string, BmadDoc][],
  docs: Docs,
  titleInEpics: (key: string) => string | undefined,
): { stories: Story[]; epics: string[] } {
  const all = statusFiles.flatMap(([path, { entries = [] }]) => entries.map((status) => ({ path, status })));
  const statuses = new Map(all.toReversed().map(({ status }) => [status.key, status]));
  const entries = uniqueBy(all, ({ status }) => status.key).filter(({ status }) => !RETROSPECTIVE_KEY.test(status.key));
  const isEpic = (key: string, next = ""): boolean =>
    EPIC_KEY.test(key) ||
    statuses.has(`${key}-retrospective`) ||
    (PREFIXED_EPIC_KEY.test(key) && /\d[-.]\d/.test(next) && !STORY_NUMBER.test(next));
  const keys = entries.map(({ status }) => status.key);
  const epics = new Set(keys.filter((key, position) => isEpic(key, keys[position + 1])));
  const titles = new Map([...docs].map(([path, { title }]) => [stemOf(path), title]));
  const stories: Story[] = [];
  let epicAbove: string | undefined;
  for (const { path, status } of entries) {
    const { key } = status;
    if (epics.has(key)) {
      epicAbove = key;
      continue;
    }
    const number = STORY_NUMBER.exec(key)?.[0];
    const id = number?.replaceAll("-", ".") ?? key;
    const title =
      titles.get(key) ??
      titleInEpics(`story ${id}`) ??
      titleOfSlug(key.slice(number ? number.length + 1 : 0) || `story ${id}`);
    const epic = number ? epicOf(id, epics) : epicAbove;
    stories.push({ id, title, epic, path, status, key, epicStatus: statuses.get(epic ?? "") });
  }
  return { stories, epics: [...epics] };
}

/** Story 3.5.1 belongs to "epic-3-5" if there is one, and else to "epic-3". */
function epicOf(id: string, epics: ReadonlySet<string>): string {
  const numbers = id.split(".").slice(0, -1);
  const inserted = [`epic-${numbers.join("-")}`, `epic-${numbers.join(".")}`].find((epic) => epics.has(epic));
  return inserted ?? `epic-${id.split(".")[0]}`;
}

/** Version 4 has no status file. */
function storiesByFile(docs: Docs): { stories: Story[]; epics: string[] } {
  const stories = [...docs].flatMap(([path, { story, status }]): Story[] => {
    if (!story?.id.includes(".")) return [];
    const { id, title, line } = story;
    return [
      {
        id,
        title,
        epic: epicOf(id, new Set()),
        path,
        status: status ?? { line, written: "", lane: "draft", progress: "open" },
      },
    ];
  });
  return { stories, epics: [] };
}

/** Stories that are under way come first, then the others one by one. What is put off comes last, so that it holds nothing up. */
function recordOf(
  { id, title, epic, path, status, epicStatus }: Story,
  position: number,
  total: number,
  diagnostics: Diagnostic[],
): TaskRecord {
  const standing = standingOf(id, status, path, diagnostics);
  const isEpicOff = ["blocked", "deferred", "cancelled"].includes(epicStatus?.progress ?? "");
  const isEpicHeld = epicStatus?.written && (isEpicOff || !epicStatus.progress);
  const heldBy = standing.heldBy ?? (isEpicHeld ? `the status "${epicStatus.written}" of ${epic}` : undefined);
  const placeInQueue = status.progress === "blocked" || isEpicOff ? total : position;
  const step = isInHand(status) && !isEpicOff ? 0 : 1 + placeInQueue;
  return { ...standing, id, key: `${epic}/${id}`, title, path, line: status.line, heldBy, step, feature: epic };
}
