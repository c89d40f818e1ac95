import { once } from "../support/async.js";
import type { Entry } from "./entry.js";
import { idKey } from "./id-shapes.js";
import { LETTER_OR_DIGIT } from "./letters.js";

const SIGNS = new RegExp(`[^${LETTER_OR_DIGIT}]+`, "g");

/** Tells whether a paragraph or a table row only repeats a task that the file has already. */
export class KnownTasks {
  private readonly byId = new Map<string, Entry>();
  private readonly byTitle: () => Map<string, Entry>;
  /** "Fix the form (T200)" has its ID later in the line. */
  private readonly laterIds = new Map<string, Entry>();

  constructor(entries: readonly Entry[]) {
    this.byTitle = once(() => new Map(entries.map((entry) => [titleKey(entry), entry])));
    for (const entry of entries) {
      this.add(entry);
      if (entry.prefix.id === undefined)
        for (const id of entry.text.match(/\bT-?\d+\w*/g) ?? []) this.laterIds.set(idKey(id), entry);
    }
  }

  add(entry: Entry): void {
    if (entry.prefix.id !== undefined) this.byId.set(idKey(entry.prefix.id), entry);
  }

  repeatedBy(entry: Entry): Entry | undefined {
    const key = idKey(entry.prefix.id ?? "");
    return this.byId.get(key) ?? this.laterIds.get(key) ?? this.byTitle().get(titleKey(entry));
  }
}

function titleKey({ prefix }: Entry): string {
  return prefix.title.toLowerCase().replace(SIGNS, "");
}
