import { once } from "../support/async.js";
import { groupBy, unique, uniqueBy } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { folderOf, nameOf } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { BmadDoc, NumberedHeading, Status } from "./bmad-files.js";
import type { Combined, DetailsRequest, FeatureProgress, TaskFormat } from "./format.js";
import { diagnosticsOf, unknownStatus } from "./shared/problems.js";
import { listOfRecords, type TaskRecord } from "./shared/tracker.js";
import { numericOrder, sortedBy, titleOfSlug } from "./shared/values.js";

type Docs = ReadonlyMap<string, BmadDoc>;

interface Story {
  id: string;
  title: string;
  epic?: string;
  /** Where its status is written. */
  path: string;
  status: Status;
}

const FOLDERS = ["_bmad-output/implementation-artifacts", "docs/sprint-artifacts", "docs/stories"];
const STATUS_FILES = "sprint-status*.{yaml,yml}";
const EPICS_FOLDERS = ["_bmad-output/planning-artifacts", "_bmad-output", "docs", "docs/prd"];
/** Reviews of stories, and lists that other formats read. */
const NO_STORY = /\/specs\/|\/(?:tasks|todo|validation-report[^/]*|epic-[\d-]+-retro[^/]*)\.md$/i;
/** The "1-2" of "1-2-reset-password", and also "3-5-1" and "2a.1". */
const STORY_NUMBER = /^\d+[a-z]?[-.]\d+[a-z]?(?:[-.]\d{1,2}){0,2}(?=-|$)/i;
/** "epic-1", "epic-3-5", "epic-auth" */
const EPIC_KEY = /^epic-(?:[a-z]*\d+[a-z]?(?:[-.]\d+)*|[a-z]+)$/i;
/** The story is written, and a developer can start. */
const PREPARED = /^(?:ready|drafted|approved)/;

const parser = once(() => import("./bmad-files.js"));
const isEpicsFile = (path: string): boolean => /(?:^|\/)(?:epic[^/]*|epics\/[^/]+)\.md$/i.test(path);
const stemOf = (path: string): string => nameOf(path).slice(0, -".md".length);

export const bmad: TaskFormat<BmadDoc> = {
  name: "bmad",
  files: FOLDERS.flatMap((folder) => [`${folder}/${STATUS_FILES}`, `${folder}/**/*.md`]),
  companions: EPICS_FOLDERS.flatMap((folder) => [`${folder}/epic*.md`, `${folder}/epics/*.md`]),
  unitOf: (path) => (NO_STORY.test(path) ? undefined : ""),
  settings: {
    files: ["_bmad/config.toml", "_bmad/bmm/config.yaml", ".bmad/bmm/config.yaml", ".bmad-core/core-config.yaml"],
    locate: async (text, path) => (await parser()).locateStories(text, path),
    // The folder may be all of `docs`, so only names with a number count there.
    filesInFolders: [STATUS_FILES, "**/*[0-9]*.md"],
  },
  ownFiles: {
    tool: "BMAD",
    folders: ["_bmad", "_bmad-output", "docs/sprint-artifacts", "docs/stories"],
    withoutTasks: ["_bmad/**"],
  },
  markers: [
    "_bmad",
    "_bmad-output",
    ".bmad-core",
    "docs/sprint-artifacts/sprint-status.yaml",
    "docs/stories/sprint-status.yaml",
  ],
  parse: async (bytes, path) => (await parser()).parseBmadFile(bytes, path),
  combine,
  details,
  needs,
  order: "steps",
  stableIds: true,
  liveAsWhole: true,
};

function combine(docs: Docs): Combined {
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
  const path = statusFiles[0]?.[0] ?? stories[0]?.path;
  if (!path) return { lists: [] };

  const diagnostics = diagnosticsOf(statusFiles.length ? statusFiles : [...docs].filter(([, { story }]) => story));
  const titleOf = (epic: string): string => {
    const number = epic.slice("epic-".length).replaceAll("-", ".");
    return titleInEpics(`epic ${number}`) ?? `Epic ${number}`;
  };
  const names = unique([...epics, ...stories.flatMap(({ epic }) => epic ?? [])]);
  const records = sortedBy(stories, ({ id }) => numericOrder(id)).map((story, position) =>
    recordOf(story, position, stories.length, diagnostics),
  );
  const features = sortedBy(names, numericOrder).map((name) => ({ name, title: titleOf(name), dir: folderOf(path) }));
  return { lists: [{ path, list: listOfRecords(records, { path, diagnostics }) }], features, diagnostics };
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
  const entries = uniqueBy(all, ({ status }) => status.key).filter(
    ({ status }) => !/^epic-.*-retro$|-retrospective$/.test(status.key),
  );
  const epics = new Set(entries.map(({ status }) => status.key).filter((key) => EPIC_KEY.test(key)));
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
    stories.push({ id, title, epic: number ? epicOf(id, epics) : epicAbove, path, status });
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

/** Stories that are under way come first, then the others one by one. A blocked one comes last, so that it holds nothing up. */
function recordOf(
  { id, title, epic, path, status }: Story,
  position: number,
  total: number,
  diagnostics: Diagnostic[],
): TaskRecord {
  const { line, lane, written, progress = "open" } = status;
  if (!status.progress) diagnostics.push({ ...unknownStatus(id, written, line), file: path });
  const isInHand = progress === "in_progress" || PREPARED.test(lane);
  const placeInQueue = progress === "blocked" ? total : position;
  const step = isInHand ? 0 : 1 + placeInQueue;
  return { id, key: `${epic}/${id}`, title, path, line, lane, progress, step, feature: epic };
}

async function details({ task, path, unit, read }: DetailsRequest): Promise<string> {
  const { describeStory, parseBmadFile } = await parser();
  if (path.endsWith(".md")) return describeStory(await read(path), undefined);
  const key = (await parseBmadFile(await read(path), path)).entries?.find(({ line }) => line === task.line)?.key;
  const paths = unit.files.map((file) => file.path);
  const own = paths.find((other) => stemOf(other) === key);
  if (own) return describeStory(await read(own), undefined);
  for (const epics of paths.filter(isEpicsFile)) {
    const bytes = await read(epics);
    const heading = (await parseBmadFile(bytes, epics)).headings?.find(
      ({ id, title }) => id === task.id && title === task.title,
    );
    if (heading) return describeStory(bytes, heading.line);
  }
  return "";
}

function needs({ stage, tasks, ready }: FeatureProgress): string | undefined {
  if (tasks.length === 0) return "stories";
  if (ready.length === 0)
    return stage !== "implemented" && tasks.every(({ state }) => !state) ? "the stories before it" : undefined;
  const ids = (stories: typeof ready): string =>
    listSome(
      stories.map(({ id }) => id as string),
      3,
    );
  const inReview = ready.filter(({ lane }) => /review|ready-for-done/.test(lane ?? ""));
  if (inReview.length) return `a review of ${ids(inReview)}: code-review`;
  if (ready.some(({ step }) => step === 0)) return `work on ${ids(ready)}: dev-story`;
  return ready[0]?.lane === "draft" ? `approval of ${ids(ready)}` : `the story file of ${ids(ready)}: create-story`;
}
