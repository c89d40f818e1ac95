import { getOrCreate } from "../../support/collections.js";
import { folderOf, nameOf } from "../../support/paths.js";

/** Names that say nothing without their folder. */
const COMMON_NAME = /^(?:index|_*init_*|mod|main|\+?page|route|\+?layout|readme|skill|spec)$/i;
const TEST_WORD = /^(?:tests?|spec)$/;
const DOCUMENT = /\.(?:mdx?|rst|txt)$/i;

/** A file's name, apart from how it is spelled. */
interface Name {
  path: string;
  words: string[];
  kind: "test" | "document" | "code";
}

/** All paths that a repository has or ever had. */
export class KnownFiles {
  private readonly spellings = new Set<string>();
  private readonly byWord = new Map<string, Name[]>();
  private readonly folders = new Set<string>();
  private readonly planned: ReadonlySet<string>;

  /** `planned` are the files that tasks name. */
  constructor(planned: readonly string[]) {
    this.planned = new Set(planned.map(nameOf));
  }

  add(paths: readonly string[]): this {
    for (const path of paths) {
      const name = nameIn(path);
      this.spellings.add(spellingOf(name));
      for (const word of name.words) getOrCreate(this.byWord, word, () => []).push(name);
      for (const folder of folderOf(path).split("/")) this.folders.add(folder);
    }
    return this;
  }

  hasFolder(name: string): boolean {
    return this.folders.has(name);
  }

  /**
   * Whether the file was made after all, in any folder or language, or under a name that differs a little:
   * "cart.test.ts" as "cart-api.test.ts", or "ui/CartList.tsx" as a "ui/CartTable.tsx" that no task asks for.
   */
  mayHave(path: string): boolean {
    const name = nameIn(path);
    const isVague = name.words.length === 0 || COMMON_NAME.test(name.words.join(""));
    if (isVague || this.spellings.has(spellingOf(name))) return true;
    const isSimilar = (other: Name): boolean =>
      other.kind === name.kind &&
      !this.planned.has(nameOf(other.path)) &&
      (name.words.every((word) => other.words.includes(word)) ||
        `/${folderOf(other.path)}`.endsWith(`/${folderOf(path)}`));
    // Several planned tests often end up in one file: "event-bus.test.ts" for "event-bus-publish.test.ts".
    const isWiderTest = ({ kind, words }: Name): boolean =>
      kind === "test" && name.kind === "test" && words.length > 1 && words.every((word) => name.words.includes(word));
    return name.words.some((word) => this.byWord.get(word)?.some((other) => isSimilar(other) || isWiderTest(other)));
  }
}

/** The words of a file's name without numbers: "user" and "cart" for "02_UserCart.test.tsx" and "user-cart/index.js". */
export function nameIn(path: string): Name {
  const stem = nameOf(path).replace(/(?<=.)\.[^.]+$/, "");
  const all = (COMMON_NAME.test(stem) ? nameOf(folderOf(path)) || stem : stem)
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .split(/\P{L}+/u)
    .filter(Boolean);
  const words = all.filter((word) => !TEST_WORD.test(word)).map((word) => word.replace(/(?<=...)s$/, ""));
  return { path, words, kind: DOCUMENT.test(path) ? "document" : words.length < all.length ? "test" : "code" };
}

function spellingOf({ words, kind }: Name): string {
  return `${kind} ${words.join("")}`;
}
