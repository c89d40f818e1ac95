import { originOf } from "../../backlog/items.js";
import type { ProjectWork, Task } from "../../backlog/work.js";
import { decode } from "../../lists/markdown/decode.js";
import type { Heading, Outline } from "../../lists/markdown/outline.js";
import { readOutline } from "../../lists/markdown/read-outline.js";
import { getOrCreate, unique, uniqueBy } from "../../support/collections.js";
import { causeOf } from "../../support/errors.js";
import { below, nameOf } from "../../support/paths.js";
import { filesOnDisk } from "../../workspace/cache.js";
import { type Citation, readCitations, STORY } from "./citations.js";
import { type Definition, type Passage, readDefinitions, sectionUnder, titleOf } from "./definitions.js";
import { type Excerpt, fitExcerpts, type Quote } from "./excerpts.js";
import { CRITERION_PREFIX, type Lookup, lookUp } from "./look-up.js";
import type { ProjectFiles } from "./project-files.js";

interface Document {
  /** From the workspace root. */
  file: string;
  outline: Outline;
}

interface Quoted {
  quotes: Quote[];
  notes: string[];
}

const MOST_CITATIONS = 200;
/** "Foundational (blocks US1)" is not about that story. */
const ORDER_REMARK = /\([^()]*\b(?:block|depend|prereq|after|before)[^()]*\)/gi;
const WHY_HEADING = /^\W*(?:why|motivation)\b/i;

/** What the documents of its feature say about a task. `texts` are its own words, and then those of its parents. */
export async function quoteContext(
  work: ProjectWork,
  task: Task,
  texts: readonly string[],
  disk: ProjectFiles,
): Promise<{ context: Excerpt[]; notes: string[] }> {
  const { file, from, list } = originOf(task);
  const folder = work.features.find(({ tasks }) => tasks.includes(task))?.folder;
  const unread: string[] = [];
  const open = async (path: string | undefined, source = from): Promise<Document | undefined> => {
    if (!path) return undefined;
    try {
      return {
        file: below(work.project.path, path),
        outline: readOutline((await decode(await source.read(path))).text),
      };
    } catch (error) {
      unread.push(`${path} could not be quoted: ${causeOf(error)}.`);
      return undefined;
    }
  };
  // A tracker's file has no phases, and its task's notes are already whole.
  const own = await open(file.format.roots && file.path);
  const spec = await open(folder?.spec);
  const headings = own ? headingsAbove(own.outline, task.written.line) : [];
  const citations = gatherCitations(task, texts, headings);
  const taskFile = task.written.path ?? file.path;
  const documents = spec ? [spec] : [];
  if (citations.length && !task.item.archived)
    for (const path of disk.findRequirements(file.format.name, taskFile)) {
      const shared = await open(path, filesOnDisk(disk.dir));
      if (shared) documents.push(shared);
    }
  const plan = citations.length && folder?.plan !== taskFile ? await open(folder?.plan) : undefined;
  const cited = quoteCited(citations, documents, plan);
  const taskLines = list.tasks.map(({ line }) => line);
  const { context, notes } = fitExcerpts([
    ...(spec && folder?.format.name === "openspec" ? quoteWhy(spec) : []),
    ...(own ? headings.map((heading) => quoteIntroduction(own, heading, taskLines)) : []),
    ...cited.quotes,
  ]);
  return { context, notes: unique([...unread, ...(unread.length ? [] : cited.notes), ...notes]) };
}

function gatherCitations({ source }: Task, texts: readonly string[], headings: readonly Heading[]): Citation[] {
  const stated = texts.flatMap(readCitations);
  const inHeadings = headings.flatMap(({ text }) => readCitations(text.replace(ORDER_REMARK, "")));
  const hasStory = stated.some(({ prefix }) => prefix === STORY);
  const all = [...stated, ...inHeadings.filter(({ prefix }) => !hasStory || prefix !== STORY)];
  // In BMAD a story is a task, with criteria of its own. Those that it names are other tasks.
  const isOwn = ({ prefix }: Citation): boolean =>
    source.file.format.name !== "bmad" || (prefix !== STORY && !CRITERION_PREFIX.test(prefix));
  return uniqueBy(all.filter(isOwn), ({ prefix, number, through }) => `${prefix} ${number} ${through}`).slice(
    0,
    MOST_CITATIONS,
  );
}

/** The phase first. The document's title is left out. */
function headingsAbove({ headings }: Outline, line: number): Heading[] {
  const above: Heading[] = [];
  for (let heading = headings.findLast((one) => one.line <= line); heading; heading = heading.parent)
    if (heading.line < line && (heading.level > 1 || heading !== headings[0])) above.unshift(heading);
  return above;
}

/** What stands between a heading and its first task, such as a phase's goal and test, in whatever language. */
function quoteIntroduction(document: Document, heading: Heading, taskLines: readonly number[]): Quote {
  const { headings, lines } = document.outline;
  const firstTask = taskLines.find((line) => line > heading.line) ?? lines.length + 1;
  // "### Goal" belongs to the introduction, and the heading over the first task does not.
  const tasksHeading = headings.findLast(({ line }) => line > heading.line && line <= firstTask);
  let endLine = (tasksHeading?.line ?? firstTask) - 1;
  while (!tasksHeading && lines[endLine - 1]?.startsWith("|")) endLine--;
  return quoteFrom(document, { title: titleOf(heading), line: heading.line + 1, endLine });
}

/** In other languages too, a proposal starts with its reason. */
function quoteWhy(proposal: Document): Quote[] {
  const { headings } = proposal.outline;
  const why = headings.find(({ text }) => WHY_HEADING.test(text)) ?? headings.find(({ level }) => level === 2);
  return why ? [quoteFrom(proposal, sectionUnder(proposal.outline, why))] : [];
}

function quoteCited(citations: readonly Citation[], specs: readonly Document[], plan: Document | undefined): Quoted {
  const definitions = new Map<Document, Definition[]>();
  const lookups = citations.map((citation): Lookup & { citation: Citation; document?: Document } => {
    const search = (document: Document): Lookup & { document: Document } => ({
      document,
      ...lookUp(
        citation,
        getOrCreate(definitions, document, () => readDefinitions(document.outline)),
      ),
    });
    const inSpecs = specs.map(search);
    const known = inSpecs.find(({ found }) => found.length) ?? inSpecs.find(({ usesPrefix }) => usesPrefix);
    // A plan has IDs of its own, such as "TD-3" for a decision. Of the spec's, it has only mentions.
    const inPlan = !known && plan && /^[A-Z]+-/.test(citation.written) ? search(plan) : undefined;
    const best = known ?? (inPlan?.found.length ? inPlan : inSpecs.at(-1));
    return { citation, ...(best ?? lookUp(citation, [])) };
  });
  // In "US-2 AC-1", the story holds the criterion.
  const hasSection = lookups.some(({ found }) => found.some(({ isSection }) => isSection));
  const withLead = (definition: Definition): Passage[] =>
    definition.lead ? [definition.lead, definition] : [definition];
  return {
    quotes: lookups.flatMap(({ document, found }) =>
      found.flatMap(withLead).map((passage) => quoteFrom(document as Document, passage)),
    ),
    notes: lookups.flatMap(({ citation: { written, prefix, isCertain }, document, fault, usesPrefix }) => {
      const isCitation = isCertain || (usesPrefix && written.includes("-"));
      if (!fault || !isCitation || (hasSection && CRITERION_PREFIX.test(prefix))) return [];
      return document
        ? `The task cites ${written}, which ${fault} ${nameOf(document.file)}.`
        : `The task cites ${written}, but ctx knows no spec for it.`;
    }),
  };
}

function quoteFrom({ file, outline }: Document, { title, line, endLine }: Passage): Quote {
  return { title: title || nameOf(file), line, endLine, file, lines: outline.lines };
}
