import { nameOf } from "../../support/paths.js";
import type { OwnFiles } from "../format.js";

/** What GSD writes around the work. No whole folder of notes is left out, since a plan may be put in one. */
const DOCUMENTS = [
  "{PROJECT,MILESTONES,RETROSPECTIVE,LEARNINGS,STATE,STATE-ARCHIVE,.continue-here}.md",
  "*{REQUIREMENTS,RESEARCH,CONTEXT,SUMMARY,VERIFICATION,VALIDATION,UAT,REVIEW,REVIEWS,AUDIT,PATTERNS,SECURITY}.md",
  "*-{DISCUSSION-LOG,SPEC,USER-SETUP,PLAN-CHECK,OUTLINE}.md",
  "*.pre-bounce.md",
  "research/{STACK,FEATURES,ARCHITECTURE,PITFALLS}.md",
  "codebase/{STACK,ARCHITECTURE,STRUCTURE,CONVENTIONS,TESTING,INTEGRATIONS,CONCERNS}.md",
  "milestones/*-ROADMAP.md",
  "milestones/ws-*/**",
];

/** "milestones/v1.0-phases/04-search/04-01-index.md" was archived with its phase. */
const ARCHIVED_STEP = /\/milestones\/[^/]*-phases\/([\d.]+)-[^/]*\/\1-\d+-(?!PLAN)[^/]*\.md$/;

export const ownFiles: OwnFiles = {
  tool: "GSD",
  folders: [".planning"],
  withoutTasks: DOCUMENTS.map((glob) => `.planning/**/${glob}`),
  showsOpenWork: (text, path) =>
    isAmongOpenTodos(path) || (!ARCHIVED_STEP.test(path) && shapeOf(text, path) !== undefined),
};

export type Shape = "plan" | "roadmap" | "todo";

const FRONT_MATTER = /^\s*---[ \t]*\n(.*?)\n---/s;
/** "- [ ] **Phase 2: Search**" */
const OPEN_PHASE_BOX = /^ {0,8}[-*] \[ \] \**Phase [\w.-]*\d/im;
/** "### Phase 2: Search" */
const PHASE_HEADING = /^#{2,4} Phase [\w.-]*\d/im;
/** Other documents have such headings too. A roadmap says that it is one, starts with a phase, or gives each its plans. */
const ROADMAP_SIGN = /^# [^\n]*roadmap|^\*\*Plans(?::\*\*|\*\*:)|(?<!.)#{2,4} Phase /ims;
const TODO_KEYS = new Set(["title", "created", "area", "severity", "files", "status"]);

/** Which of the tool's records a text is, whatever its file is called. */
export function shapeOf(saved: string, path: string): Shape | undefined {
  const text = saved.replace(/\r\n?/g, "\n");
  const keys: string[] = FRONT_MATTER.exec(text)?.[1]?.match(/^[\w-]+(?=:)/gm) ?? [];
  if (
    /^<objective>/m.test(text) ||
    ((keys.includes("wave") || keys.includes("must_haves")) && !/summary/i.test(nameOf(path)))
  )
    return "plan";
  if (OPEN_PHASE_BOX.test(text) || (PHASE_HEADING.test(text) && ROADMAP_SIGN.test(text))) return "roadmap";
  const isTodo = keys.includes("area") || keys.every((key) => TODO_KEYS.has(key));
  return keys.includes("title") && isTodo ? "todo" : undefined;
}

function isAmongOpenTodos(path: string): boolean {
  return /\/todos\/(?!completed\/|done\/)/i.test(path) && !/^(?:\.|readme)/i.test(nameOf(path));
}
