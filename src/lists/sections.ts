import { binarySearch } from "./binary-search.js";
import { priorityField } from "./fields.js";
import { readHeading } from "./heading-tasks.js";
import type { IdShapes } from "./id-shapes.js";
import { keywordsIn } from "./keywords.js";
import { LETTER } from "./letters.js";
import { withoutComments } from "./markdown/inline-comments.js";
import type { Heading, ProseLine } from "./markdown/outline.js";
import { priorityOfHeading } from "./priority.js";
import type { Priority, Section } from "./task-list.js";

/** What a heading and those above it say about the tasks below. */
interface Inherited extends Section {
  priority?: Priority;
  deferred?: boolean;
  optional?: boolean;
}

interface Context extends Inherited {
  /** Its position in `sections`. */
  section: number;
}

/** "Future work", "Deferred to v2" and "9. Out of scope", but not "Future orders". */
const LATER_WORK = new RegExp(
  `^[^${LETTER}]{0,12}(?:(?:deferred|postponed|future)(?: (?:tasks|work|items|enhancements|improvements))?|out of scope)(?:$|[:*]| [-—–(/]| to )`,
  "i",
);
const OPTIONAL_WORK = new RegExp(
  String.raw`^[^${LETTER}]{0,12}optional (?:tasks|work|steps|enhancements|improvements)\b`,
  "i",
);
const TOP: Inherited = { scope: {}, phase: undefined };

/** What the headings above a task give it, worked out once for each heading. */
export class Sections {
  readonly sections: Section[] = [];
  private readonly contexts = new Map<Heading | undefined, Context>();
  private readonly inherited = new Map<Heading, Inherited>();
  private readonly prose: readonly ProseLine[];
  private readonly shapes: IdShapes;

  constructor(prose: readonly ProseLine[], shapes: IdShapes) {
    this.prose = prose;
    this.shapes = shapes;
  }

  under(heading: Heading | undefined): Context {
    let context = this.contexts.get(heading);
    if (!context) {
      const { scope, phase, priority, deferred, optional } = this.inheritedFrom(heading);
      context = { section: this.sections.push({ scope, phase }) - 1, scope, priority, deferred, optional };
      this.contexts.set(heading, context);
    }
    return context;
  }

  private inheritedFrom(heading: Heading | undefined): Inherited {
    if (!heading) return TOP;
    const known = this.inherited.get(heading);
    if (known) return known;
    const above = this.inheritedFrom(heading.parent);
    const text = withoutComments(heading.text);
    const section = above.scope.subsection ?? above.scope.section;
    const keywords = heading.level > 1 ? keywordsIn(text) : [];
    const inherited = {
      scope: !text ? above.scope : section ? { section, subsection: text } : { section: text },
      phase: heading.level === 2 ? { line: heading.line, text } : above.phase,
      priority: priorityOfHeading(text) ?? this.priorityOfGroup(heading) ?? above.priority,
      deferred: above.deferred || keywords.includes("deferred") || (heading.level > 1 && LATER_WORK.test(text)),
      // Spec Kit's template calls the tests of each story optional, and lists them only where they were asked for.
      optional:
        above.optional ||
        ((keywords.includes("optional") || OPTIONAL_WORK.test(text)) && !/test|[测測][试試]|テスト/i.test(text)),
    };
    this.inherited.set(heading, inherited);
    return inherited;
  }

  /** A "Priority:" line under "### Task 1", whose boxes are "1.1" and "1.2". */
  private priorityOfGroup(heading: Heading): Priority | undefined {
    if (!readHeading(heading, this.shapes)) return undefined;
    let at = binarySearch(this.prose, ({ line }) => line < heading.line);
    for (let line = this.prose[at]; line?.heading === heading && !line.under; line = this.prose[++at]) {
      const priority = priorityField(line.text);
      if (priority) return priority;
    }
    return undefined;
  }
}
