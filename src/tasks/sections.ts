import { withoutComments } from "../markdown/inline-comments.js";
import type { Heading } from "../markdown/outline.js";
import { getOrCreate } from "../support/collections.js";
import { priorityOfHeading } from "./priority.js";
import type { Priority, Section } from "./task-list.js";

interface Context {
  /** Its position in `sections`. */
  section: number;
  priority?: Priority;
}

/** What the headings above a task give it, worked out once for each heading that has tasks. */
export class Sections {
  readonly sections: Section[] = [];
  private readonly contexts = new Map<Heading | undefined, Context>();

  under(heading: Heading | undefined): Context {
    return getOrCreate(this.contexts, heading, () => {
      const chain: Heading[] = [];
      for (let above = heading; above; above = above.parent)
        chain.unshift({ line: above.line, level: above.level, text: withoutComments(above.text) });
      const [section, subsection] = chain
        .map(({ text }) => text)
        .filter(Boolean)
        .slice(-2);
      const phase = chain.find(({ level }) => level === 2);
      this.sections.push({
        scope: subsection ? { section, subsection } : section ? { section } : {},
        phase: phase && { line: phase.line, text: phase.text },
      });
      const priority = chain.map(({ text }) => priorityOfHeading(text)).findLast(Boolean);
      return { section: this.sections.length - 1, priority };
    });
  }
}
