import type { Checkbox, Heading, Outline } from "../../lists/markdown/outline.js";
import { groupBy, unique } from "../../support/collections.js";
import { textOf } from "../shared/values.js";
import { isSameTitle, withoutZeros } from "./layout.js";
import { findMentions, type Mention, type Surround, surroundingsIn } from "./roadmap-mentions.js";
import type { Standing } from "./status.js";

export interface Roadmap {
  phases: ListedPhase[];
  /** The roadmap's words for each plan. */
  planTitles: [id: string, title: string][];
  /** The lines that look like a phase or a task, and are neither read as one nor part of one. */
  strayLines: number[];
}

export interface ListedPhase extends Standing {
  /** Without leading zeros: "7.1". */
  number: string;
  title: string;
  line: number;
  milestone?: string;
  /** A later milestone has given its number to another phase. */
  isFormer: boolean;
  /** Its milestone has shipped. */
  isShipped: boolean;
}

/** "02-01-PLAN.md — Build the index" */
const PLAN_LINE = /^[*`]*(\d[\w.]*-[\w.-]+?)(?:-PLAN(?:\.md)?)?[*`]*(?::| [-—–]+) (.+)/;
/** "Phase 4 Export", "Fase 4: Exportar", "阶段 4" */
const LIKE_PHASE = /^[^\p{L}\d]{0,8}(?:phase|fase|фаза|этап|[阶階]段|フェーズ)[ #-]{0,2}(\d+[a-z]?(?:\.\d+)*)/iu;
/** A box for a milestone or a plan repeats what is read elsewhere: "**v2.0 Sharing**", "02-01". */
const REPEATING_BOX = /^[^\p{L}\d]{0,8}(?:v\d|milestone|[\d.]+-\d)/iu;
const PROJECT_CODE = /^[A-Z][A-Z\d_]*-(?=\d)/;

export function parseRoadmap(outline: Outline): Roadmap {
  const surround = surroundingsIn(outline);
  const mentions = withoutProjectCode(findMentions(outline, surround));
  const phases = [...groupBy(mentions, ({ number }) => number).values()].flatMap(phasesOfNumber);
  const planTitles = [...outline.checkboxes, ...outline.prose.filter(({ startsItem }) => startsItem)].flatMap(
    ({ text }): [string, string][] => {
      const [, id, title] = PLAN_LINE.exec(textOf(text) ?? "") ?? [];
      return id && title ? [[withoutZeros(id), title]] : [];
    },
  );
  return { phases, planTitles, strayLines: findStrayLines(outline, mentions, phases, surround) };
}

/** "SHOP-2" is phase 2. Where there are several codes, they are what tells the phases apart. */
function withoutProjectCode(mentions: Mention[]): Mention[] {
  const codes = unique(mentions.flatMap(({ number }) => PROJECT_CODE.exec(number)?.[0] ?? []));
  if (codes.length !== 1) return mentions;
  return mentions.map((mention) => ({ ...mention, number: mention.number.replace(PROJECT_CODE, "") }));
}

/** One phase, unless a new milestone counts from 1 again. */
function phasesOfNumber(mentions: Mention[]): ListedPhase[] {
  const live = mentions.filter(({ form, isShipped }) => form !== "row" && !isShipped);
  const openBox = live.find((mention) => mention.form === "box" && !saysDone(mention));
  const current = openBox ?? live[0];
  if (!current) return toPhase(mentions, false);
  const milestone =
    current.milestone ?? live.find((mention) => hasTitle(mention, current) && mention.milestone)?.milestone;
  const isElsewhere = (other: Mention): boolean =>
    Boolean(milestone && other.milestone && other.milestone !== milestone);
  const earlier = mentions.find((other) =>
    other.isShipped
      ? isElsewhere(other) || !hasTitle(other, current)
      : saysDone(other) && !hasTitle(other, current) && (isElsewhere(other) || (openBox && other.form === "box")),
  );
  if (!earlier) return toPhase(mentions, false);
  const isFormer = (other: Mention): boolean =>
    other.isShipped ||
    isElsewhere(other) ||
    (!hasTitle(other, current) && (hasTitle(other, earlier) || saysDone(other)));
  const former = groupBy(mentions.filter(isFormer), (other) => other.milestone ?? earlier.milestone);
  return [
    ...toPhase(
      mentions.filter((other) => !isFormer(other)),
      false,
    ),
    ...[...former.values()].flatMap((own) => toPhase(own, true)),
  ];
}

function hasTitle({ title = "" }: Mention, other: Mention): boolean {
  return isSameTitle(title, other.title ?? "");
}

function saysDone({ standings }: Mention): boolean {
  return standings.some(({ progress }) => progress === "done");
}

function toPhase(mentions: Mention[], isFormer: boolean): ListedPhase[] {
  const first = mentions.find(({ form }) => form !== "row");
  if (!first) return [];
  const { number, title = `Phase ${number}`, line, isFuture } = first;
  const milestone = mentions.find((mention) => mention.milestone)?.milestone;
  const standings = mentions.flatMap((mention) => mention.standings);
  const stated = standings.findLast(({ progress }) => progress !== "open")?.progress;
  // One sign that a phase is done is enough, since the others are often left as they were.
  const isDone = mentions.some(saysDone) || (isFormer && first.isShipped && first.form !== "box" && !stated);
  const progress = isDone ? "done" : (stated ?? (isFuture ? "deferred" : "open"));
  const heldBy = isDone ? undefined : standings.find((standing) => standing.heldBy)?.heldBy;
  return [
    {
      number,
      title,
      line,
      milestone,
      isFormer,
      isShipped: mentions.some(({ isShipped }) => isShipped),
      progress,
      heldBy,
    },
  ];
}

function findStrayLines(outline: Outline, mentions: Mention[], phases: ListedPhase[], surround: Surround): number[] {
  const read = new Set(mentions.map(({ line }) => line));
  const numbers = new Set(phases.map(({ number }) => number));
  const numberIn = (text: string): string | undefined => LIKE_PHASE.exec(text)?.[1];
  const isOtherPhase = ({ text }: { text: string }): boolean => {
    const number = numberIn(text);
    return number !== undefined && !numbers.has(withoutZeros(number)) && !text.includes("✅");
  };
  const isInPhase = (part: Heading | Checkbox | undefined): boolean =>
    part !== undefined && (read.has(part.line) || numberIn(part.text) !== undefined || isInPhase(part.parent));
  const isLooseTask = (box: Checkbox): boolean =>
    !box.parent && !isInPhase(box) && !isInPhase(box.heading) && !REPEATING_BOX.test(box.text);
  const candidates = [
    ...outline.headings.filter(isOtherPhase).map(({ line, parent }) => ({ line, heading: parent })),
    ...outline.prose.filter((item) => item.startsItem && item.text.startsWith("**") && isOtherPhase(item)),
    ...outline.checkboxes.filter((box) => !/x/i.test(box.mark) && (isOtherPhase(box) || isLooseTask(box))),
  ];
  return candidates
    .filter(({ line, heading }) => !read.has(line) && !surround(line, heading).isShipped)
    .map(({ line }) => line)
    .sort((a, b) => a - b);
}
