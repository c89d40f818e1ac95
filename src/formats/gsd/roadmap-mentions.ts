import type { Heading, Outline } from "../../lists/markdown/outline.js";
import { cellsOf, tablesIn } from "../../lists/markdown/tables.js";
import { groupBy } from "../../support/collections.js";
import { textOf } from "../shared/values.js";
import { withoutZeros } from "./layout.js";
import { type Standing, standingOfStatus } from "./status.js";

/** What the headings and the `<details>` around a line say of it. */
interface Surroundings {
  /** "v1.0" */
  milestone?: string;
  isShipped: boolean;
  isFuture: boolean;
}

/** One place where a roadmap names a phase. */
export interface Mention extends Surroundings {
  /** A "row" only reports on a phase. A "listing" is a row of a table that names the phases. */
  form: "heading" | "box" | "listing" | "row";
  /** Without leading zeros: "7.1", "2-1", "SHOP-2". */
  number: string;
  title?: string;
  line: number;
  standings: Standing[];
}

/** "7.1", "2-01", "SHOP-2", "B1", or a name in capitals such as "AUTH-API". */
const PHASE_ID = String.raw`(?:[A-Za-z]?\d+[A-Za-z]?(?:[.-]\d+[A-Za-z]?)*|[A-Z][A-Z\d_]*(?:[.-][A-Z\d]+)*)`;
/** "**Phase 2 (UI): Search", "[SHOP] Phase 2 — Search", and "[SHOP.02] 01: Search", which is phase 2-1. */
const PHASE = new RegExp(
  String.raw`^[^\p{L}\d]{0,8}?(?:\[[A-Z][A-Z\d_]*\.(\d+)\] ?(?:Phase )?|(?:\[[^\]]{1,40}\] ?)?(?:[Pp]hase|PHASE) )` +
    String.raw`(${PHASE_ID})(?: ?\([^()]*\))?\**(?: ?[:：]| (?:--?|[—–]) )(.*)`,
  "u",
);
/** "3. Sharing", "Phase 3: Sharing", "1-02" */
const PHASE_CELL = /^\**(?:Phase )?((?:[A-Z][A-Z\d_]*-)?\d+[A-Z]?(?:[.-]\d+)*)[.:]?\**(?: (.*)|$)/i;
const STATUS_LINE = /^\**Status\**:\**(.*)/i;
const VERSION = /\bv\d+(?:\.\d+)*/i;
const SHIPPED = /✅|\b(?<!not )(?:shipped|completed?|archived)\b/i;
/** The whole heading but for a remark, since "Future-proofing" may be today's milestone. */
const FUTURE_HEADING =
  /^\P{L}{0,8}future(?: (?:roadmap|phases?|work|milestones?|ideas|enhancements))?[*\s]*(?:$|[(:：]|[-—–] )/iu;
const DONE: Standing = { progress: "done" };

export type Surround = (line: number, under: Heading | undefined) => Surroundings;

/** Headings come first, then boxes, then rows. */
export function findMentions(outline: Outline, surround: Surround): Mention[] {
  const statusLines = groupBy(
    outline.prose.filter(({ text }) => STATUS_LINE.test(text)),
    ({ heading }) => heading,
  );
  const headings = outline.headings.flatMap((heading): Mention[] => {
    const { level, text, line, parent } = heading;
    const phase = level >= 2 && level <= 4 ? readPhase(text, false) : undefined;
    if (!phase) return [];
    const stated = (statusLines.get(heading) ?? []).map(({ text }) => readStatus(STATUS_LINE.exec(text)?.[1]));
    const standings = /✅|[([]completed?[)\]]/i.test(text) ? [DONE] : stated;
    return [{ ...phase, ...surround(line, parent), form: "heading", line, standings }];
  });
  const boxes = outline.checkboxes.flatMap(({ text, line, mark, heading }): Mention[] => {
    const phase = readPhase(text, true);
    return phase ? [{ ...phase, ...surround(line, heading), form: "box", line, standings: [readMark(mark)] }] : [];
  });
  return [...headings, ...boxes, ...findRows(outline, surround)];
}

function readPhase(text: string, isBox: boolean): Pick<Mention, "number" | "title"> | undefined {
  const [, milestone, id, rest = ""] = PHASE.exec(textOf(text) ?? "") ?? [];
  if (!id) return undefined;
  return { number: withoutZeros(milestone ? `${milestone}-${id}` : id), title: readTitle(rest, isBox) };
}

/** "Search" from "Search** - find things", "Search (2/2 plans) — completed 2026-01-05" and "Search (INSERTED)". */
function readTitle(rest: string, isBox: boolean): string | undefined {
  const text = rest.replace(/^[* ]+/, "");
  const name = text.includes("**") || !isBox ? text.split("**")[0] : text.split(/ (?:--?|[—–]) /)[0];
  return textOf(name?.replace(/ ?(?:\((?:\d+(?:\/\d+)? plans?|inserted|backlog|completed?)\)|✅).*/i, ""));
}

function readMark(mark: string): Standing {
  if (/x/i.test(mark)) return DONE;
  return { progress: "open", heldBy: /^[\s~/-]*$/.test(mark) ? undefined : `its box [${mark}] is not understood` };
}

function readStatus(text: string | undefined): Standing {
  return standingOfStatus(textOf(text) ?? "");
}

function findRows({ prose }: Outline, surround: Surround): Mention[] {
  return tablesIn(prose).flatMap(({ header, rows }) => {
    const columnOf = (name: RegExp): number => header.findIndex((cell) => name.test(cell));
    const [status, name, milestone] = [columnOf(/status/i), columnOf(/^(?:phase )?name$/i), columnOf(/^milestone$/i)];
    if (!/phase|^#$/i.test(header[0] ?? "")) return [];
    const form = name > 0 && /phase/i.test(header[0] ?? "") ? "listing" : "row";
    return rows.flatMap(({ text, line, heading }): Mention[] => {
      const cells = cellsOf(text);
      const [, id, rest = ""] = PHASE_CELL.exec(cells[0] ?? "") ?? [];
      if (!id) return [];
      // The tool sometimes writes the word one column too far left.
      const isComplete = status >= 0 && cells.some((cell) => /^completed?$/i.test(cell));
      const around = surround(line, heading);
      return [
        {
          ...around,
          milestone: VERSION.exec(cells[milestone] ?? "")?.[0] ?? around.milestone,
          form,
          number: withoutZeros(id),
          title: readTitle(cells[name] ?? rest, true),
          line,
          standings: [isComplete ? DONE : readStatus(cells[status])],
        },
      ];
    });
  });
}

/** GSD folds each shipped milestone into `<details>`, and names it in the `<summary>`. */
export function surroundingsIn({ lines }: Outline): Surround {
  let summary: string | undefined;
  const summaries = lines.map((text) => {
    if (text.includes("</details>")) summary = undefined;
    else if (text.includes("<summary>")) summary = textOf(text);
    return summary;
  });
  return (line, under) => {
    const headings: string[] = [];
    // The document's own title does not count.
    for (let above = under; above && above.level > 1; above = above.parent) headings.push(above.text);
    const folded = summaries[line - 1];
    const label = folded ?? headings.find((text) => VERSION.test(text)) ?? "";
    return {
      milestone: VERSION.exec(label)?.[0],
      isShipped: SHIPPED.test(label),
      isFuture: headings.some((text) => FUTURE_HEADING.test(text)),
    };
  };
}
