import { once } from "../support/async.js";
import { folderOf } from "../support/paths.js";
import { listSome } from "../support/text.js";
import type { BmadDoc } from "./bmad-files.js";
import { findLostStories, locateStories, OVERRIDES, OWN_FOLDERS, SETTINGS_FILES } from "./bmad-settings.js";
import { combineSpecFolder, isFileOfStory } from "./bmad-spec-folder.js";
import { combineSprint, isEpicsFile, stemOf, storyOfSpec } from "./bmad-sprint.js";
import { showsOpenWork } from "./bmad-status.js";
import type { DetailsRequest, FeatureProgress, TaskFormat } from "./format.js";

const FOLDERS = ["_bmad-output/implementation-artifacts", "docs/sprint-artifacts", "docs/stories"];
const STATUS_FILES = "sprint-status*.{yaml,yml}";
const STORY_LISTS = ["*/stories.{yaml,yml}", "*/stories/*.md"];
const EPICS_FOLDERS = ["_bmad-output/planning-artifacts", "_bmad-output", "docs", "docs/prd"];
/** Reviews of stories, and lists that other formats read. */
const NO_STORY =
  /(?:^|\/)(?:specs\/|(?:tasks|todos?|backlog|roadmap|validation-report[^/]*|epic-[\d-]+-retro[^/]*)\.md$)/i;
/** The group is the folder of a spec: "_bmad-output/specs/spec-limits". */
const IN_SPEC_FOLDER = /^((?:.*\/)?(?:specs\/|spec-)[^/]+)\/(?:SPEC\.md|stories\.ya?ml|stories\/[^/]+\.md)$/i;

const parser = once(() => import("./bmad-files.js"));
const specFolderOf = (path: string): string | undefined => IN_SPEC_FOLDER.exec(path)?.[1];

export const bmad: TaskFormat<BmadDoc> = {
  name: "bmad",
  files: [
    ...FOLDERS.flatMap((folder) => [`${folder}/${STATUS_FILES}`, `${folder}/**/*.md`]),
    ...["*/SPEC.md", ...STORY_LISTS].map((glob) => `_bmad-output/specs/${glob}`),
  ],
  companions: EPICS_FOLDERS.flatMap((folder) => [`${folder}/epic*.md`, `${folder}/epics/*.md`]),
  unitOf: (path) => specFolderOf(path) ?? (NO_STORY.test(path) ? undefined : ""),
  isDocument: (path) => /\/SPEC\.md$/i.test(path) && specFolderOf(path) === folderOf(path),
  settings: {
    files: [...SETTINGS_FILES, ...OVERRIDES],
    locate: locateStories,
    // The folder may be all of `docs`, so only BMAD's own names and those with a number count there.
    filesInFolders: [
      STATUS_FILES,
      "**/*[0-9]*.md",
      "{spec-,tech-spec-,epic}*.md",
      "deferred-work.md",
      "spec-*/SPEC.md",
      ...STORY_LISTS,
    ],
  },
  ownFiles: {
    tool: "BMAD",
    folders: OWN_FOLDERS,
    // The installed agents, workflows and templates, and the checks of a document or a review.
    withoutTasks: [
      "{_bmad,.bmad}/*/*/**",
      ".bmad-core/*/**",
      "**/{validation-report,implementation-readiness,sprint-change-proposal}*.md",
    ],
    showsOpenWork,
    findOtherWork: findLostStories,
  },
  markers: [
    "_bmad",
    "_bmad-output",
    ".bmad-core",
    "docs/sprint-artifacts/sprint-status.yaml",
    "docs/stories/sprint-status.yaml",
  ],
  parse: async (bytes, path) => (await parser()).parseBmadFile(bytes, path),
  combine(docs, unit) {
    const folder = specFolderOf(unit.documents[0] ?? unit.files[0]?.path ?? "");
    return folder ? combineSpecFolder(docs, folder, unit.documents[0]) : combineSprint(docs, unit);
  },
  details,
  needs,
  order: "steps",
  stableIds: true,
  liveAsWhole: true,
};

async function details({ task, path, unit, read }: DetailsRequest): Promise<string> {
  const { describeStory, parseBmadFile } = await parser();
  if (/\.md$/i.test(path)) return describeStory(await read(path), undefined);
  const { entries, listed } = await parseBmadFile(await read(path), path);
  const key = entries?.find(({ line }) => line === task.line)?.key;
  const paths = unit.files.map((file) => file.path);
  const own = listed
    ? paths.find((other) => isFileOfStory(other, task.id as string))
    : (paths.find((other) => stemOf(other) === key) ?? paths.find((other) => storyOfSpec(other) === task.id));
  if (own) return describeStory(await read(own), undefined);
  if (listed) return listed.find(({ line }) => line === task.line)?.description ?? "";
  for (const epics of paths.filter(isEpicsFile)) {
    const bytes = await read(epics);
    const heading = (await parseBmadFile(bytes, epics)).headings?.find(
      ({ id, title }) => id === task.id && title === task.title,
    );
    if (heading) return describeStory(bytes, heading.line);
  }
  return "";
}

function needs({ folder, stage, tasks, ready }: FeatureProgress): string | undefined {
  if (tasks.length === 0) return "stories";
  if (ready.length === 0)
    return stage !== "implemented" && tasks.every(({ state, heldBy }) => !state && !heldBy)
      ? "the stories before it"
      : undefined;
  const ids = (stories: typeof ready): string =>
    listSome(
      stories.map(({ id }) => id as string),
      3,
    );
  const inReview = ready.filter(({ lane }) => /review|ready-for-done/.test(lane ?? ""));
  // The releases that kept stories in `docs` had other commands.
  const skill = (name: string): string =>
    /(?:^|\/)docs\/(?:stories|sprint-artifacts)/.test(folder.dir) ? "" : `: ${name}`;
  if (inReview.length) return `a review of ${ids(inReview)}${skill("bmad-code-review")}`;
  return `${ready[0]?.lane === "draft" ? "approval of" : "work on"} ${ids(ready)}${skill("bmad-build")}`;
}
