import { once } from "../support/async.js";
import { count } from "../support/collections.js";
import { isLabel, type ListKind, listKindOf } from "./criteria-words.js";
import type { Entry } from "./entry.js";
import { readHeading } from "./heading-tasks.js";
import type { IdShapes } from "./id-shapes.js";
import type { Heading, ProseLine } from "./markdown/outline.js";
import type { WrittenTask } from "./task-list.js";

interface Label {
  line: number;
  column: number;
  heading?: Heading;
  kind: () => ListKind | undefined;
  /** The one task that stands between it and the label or heading before. */
  describes?: number;
}

// "AC1: The page loads", "SC-002 Search takes a second", "**Acceptance**: it compiles"
const SAYS_SO_ITSELF =
  /^[*_]{0,2}(?:(?:AC|SC)[- ]?\d[\d.]*\b|(?:acceptance(?: criteria)?|done when|DoD)[*_]{0,2}(?:[:：]|$))/i;
/** A level-1 heading from this line on is a section, and not the file's title. */
const TITLE_BEFORE_LINE = 20;
/** "TXXX", "T01X" */
const PLACEHOLDER_ID = /^[*_[]{0,2}T\d{0,3}X{1,4}\b/;

/** Sets `criterion` on the boxes without IDs that describe work, and puts each under the task that it describes. */
export function markCriteria(
  tasks: WrittenTask[],
  entries: readonly Entry[],
  prose: readonly ProseLine[],
  shapes: IdShapes,
): void {
  const hasId = ({ prefix, text }: Entry): boolean => prefix.id !== undefined || PLACEHOLDER_ID.test(text);
  if (entries.every(hasId)) return;
  // From one ID in ten on, the IDs mark the file's work.
  const checksAreCriteria = count(entries, hasId) * 10 >= entries.length;
  const labels = new Labels(prose);
  const headings = new HeadingKinds(new Set(entries.filter(hasId).map(({ heading }) => heading)));
  const positionOfId = new Map<string | undefined, number>();
  for (const [position, entry] of entries.entries()) {
    const task = tasks[position] as WrittenTask;
    const parent = tasks[task.parent ?? tasks.length];
    const above = labels.above(entry);
    if (hasId(entry)) {
      positionOfId.set(entry.prefix.id, position);
      labels.passTask(entry, position);
      continue;
    }
    const counts = (kind: ListKind | undefined): boolean =>
      kind === "criteria" || (kind === "checks" && checksAreCriteria);
    const label = above.findLast(({ line, kind }) => line > (parent?.line ?? 0) && counts(kind()));
    const byHeading = headings.between(parent?.line ?? 0, entry.heading).some(counts);
    if (!label && !byHeading && !parent?.criterion && !SAYS_SO_ITSELF.test(entry.text)) continue;
    task.criterion = true;
    task.parent ??= label?.describes ?? taskNamedAbove(entry.heading, positionOfId, shapes);
  }
}

/** A file may list its tasks first, and then give each a section: "### T001 Details". */
function taskNamedAbove(
  heading: Heading | undefined,
  positionOfId: ReadonlyMap<string | undefined, number>,
  shapes: IdShapes,
): number | undefined {
  if (!heading) return undefined;
  const id = readHeading(heading, shapes)?.prefix.id;
  return id === undefined ? taskNamedAbove(heading.parent, positionOfId, shapes) : positionOfId.get(id);
}

class HeadingKinds {
  private readonly kinds = new Map<Heading, ListKind | undefined>();
  private readonly aboveIds: ReadonlySet<Heading | undefined>;

  /** `aboveIds` are the headings that have a task with an ID right under them. */
  constructor(aboveIds: ReadonlySet<Heading | undefined>) {
    this.aboveIds = aboveIds;
  }

  /** Of `heading` and those above it that come after `line`. */
  between(line: number, heading: Heading | undefined): (ListKind | undefined)[] {
    const kinds: (ListKind | undefined)[] = [];
    for (let above = heading; above && above.line > line; above = above.parent) {
      // The file's title names a feature, which may well be "Form validation".
      const isTitle =
        above.level === 1 && above.line < TITLE_BEFORE_LINE && !/^\W*(?:acceptance|definition of)/i.test(above.text);
      if (!this.kinds.has(above)) this.kinds.set(above, isTitle ? undefined : listKindOf(above.text));
      const kind = this.kinds.get(above);
      // "## Verification" is a section of work where its other boxes have IDs.
      if (kind !== "checks" || !this.aboveIds.has(above)) kinds.push(kind);
    }
    return kinds;
  }
}

/** Follows the labels of a file from top to bottom. A label holds for what is indented further than its own text. */
class Labels {
  private readonly prose: readonly ProseLine[];
  private next = 0;
  private open: Label[] = [];
  private runIsOver = false;
  /** The latest run of tasks with IDs that no label or heading parts. */
  private run: { position: number; heading?: Heading }[] = [];

  constructor(prose: readonly ProseLine[]) {
    this.prose = prose;
  }

  /** Call it for each entry in turn. */
  above(entry: Entry): Label[] {
    for (let line = this.prose[this.next]; line && line.line < entry.node.line; line = this.prose[++this.next]) {
      if (line.heading !== entry.heading || !isLabel(line.text)) continue;
      // "Run this to verify:" above a command says nothing about the next box.
      this.add(line, entry.node.line - line.line <= 2);
    }
    const column = entry.kind === "box" ? entry.node.column : 0;
    if (this.open.length)
      this.open = this.open.filter((label) => label.column < column && label.heading === entry.heading);
    return this.open;
  }

  /** A task with an ID ends the list of criteria that it stands in. */
  passTask({ heading, node }: Entry, position: number): void {
    this.open = [];
    if ("mark" in node && node.parent) return;
    if (this.runIsOver || this.run[0]?.heading !== heading) this.run = [];
    this.runIsOver = false;
    this.run.push({ position, heading });
  }

  private add({ line, column, text, heading }: ProseLine, isAboveBox: boolean): void {
    const kind = once(() => {
      const named = listKindOf(text);
      return isAboveBox || named === "criteria" ? named : undefined;
    });
    const [task, another] = this.run;
    const describes = task?.heading === heading && !another ? task?.position : undefined;
    this.runIsOver = true;
    this.open = [...this.open.filter((label) => label.column < column), { line, column, heading, kind, describes }];
  }
}
