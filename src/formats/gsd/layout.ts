import { nameOf } from "../../support/paths.js";

const ROOTS = [".planning", ".planning/workstreams/*"];
const PLAN_FILES = ["*PLAN.md", "*SUMMARY.md"];
/** With a number after the word: "PLAN-01.md", "5-PLAN-01-setup.md". */
const NUMBERED_FILES = ["*PLAN-[0-9]*.md", "*SUMMARY-[0-9]*.md"];
const PHASE_FILES = [
  ...PLAN_FILES,
  ...NUMBERED_FILES,
  ...NUMBERED_FILES.map((name) => `plans/${name}`),
  "*VERIFICATION.md",
  "*CONTEXT.md",
];

const inFolders = (folders: string[], globs: string[]): string[] =>
  folders.flatMap((folder) => globs.map((glob) => `${folder}/${glob}`));

export const TASK_FILES = inFolders(ROOTS, [
  "ROADMAP.md",
  "todos/{pending,completed,done}/*.md",
  ...inFolders(["phases/*", "milestones/*-phases/*"], PHASE_FILES),
  ...inFolders(["quick/*", "milestones/*-quick/*"], PLAN_FILES),
]);

/** They tell the current milestone from those that have shipped. */
export const MILESTONE_FILES = inFolders(ROOTS, ["STATE.md", "milestones/*-ROADMAP.md"]);

export type FileKind = "roadmap" | "state" | "todo" | "plan" | "summary" | "verification" | "document";

/** For a path from the root. */
const KINDS: [FileKind, RegExp][] = [
  ["roadmap", /^ROADMAP\.md$/],
  ["state", /^STATE\.md$/],
  ["todo", /^todos\//],
  ["document", /(?:CONTEXT|ROADMAP)\.md$/],
  ["verification", /VERIFICATION\.md$/],
  ["summary", /SUMMARY(?:-\d[^/]*)?(?<!PLAN)\.md$/],
];

/** ".planning", or the folder of a workstream. */
export function rootOf(path: string): string {
  return /^\.planning(?:\/workstreams\/[^/]+)?/.exec(path)?.[0] as string;
}

function pathInRoot(path: string): string {
  return path.slice(rootOf(path).length + 1);
}

export function kindOf(path: string): FileKind {
  const inRoot = pathInRoot(path);
  return KINDS.find(([, pattern]) => pattern.test(inRoot))?.[0] ?? "plan";
}

export interface WorkFolder {
  dir: string;
  holds: "phase" | "quick";
  /** For a folder under `milestones/`. */
  milestone?: string;
}

/** The folder of the phase or quick task that a file lies in. */
export function workFolderOf(path: string): WorkFolder | undefined {
  const [folder, milestone, group] = /^(?:milestones\/([^/]*)-)?(phases|quick)\/[^/]+/.exec(pathInRoot(path)) ?? [];
  if (!folder) return undefined;
  return { dir: `${rootOf(path)}/${folder}`, holds: group === "quick" ? "quick" : "phase", milestone };
}

/** What pairs a plan with its summary: "02-01" for "02-01-PLAN.md" and "02-SUMMARY-01.md", and "" for "PLAN.md". */
export function stemOf(path: string): string {
  return nameOf(path)
    .replace(/-?(?:PLAN|SUMMARY)(?=-\d|\.md$)|\.md$/g, "")
    .replace(/-(?:PLAN)$|^-/, "");
}

/** One spelling for "07.1a" and "7.1A". */
export function withoutZeros(id: string): string {
  return id.toUpperCase().replace(/(?<!\d)0+(?=\d)/g, "");
}

/** Whether two titles or slugs name the same thing. Either may be cut short. */
export function isSameTitle(a: string, b: string): boolean {
  const [first, second] = [a, b].map((title) => title.toLowerCase().replace(/\band\b|[^\p{L}\d]/gu, "")) as [
    string,
    string,
  ];
  return first.startsWith(second) || second.startsWith(first);
}
