import type { Ecosystem } from "./ecosystem.js";
import { built, library } from "./ecosystem.js";

interface Section {
  /** "library", "executable", "test-suite", or "" for the package's own fields. */
  type: string;
  name: string;
  fields: Map<string, string>;
}

export const cabal: Ecosystem = {
  name: "Cabal",
  manifest: /[^/]+\.cabal$/,
  read(source, folder) {
    const sections = sectionsOf(source);
    const field = (key: string): string | undefined => sections[0]?.fields.get(key)?.trim() || undefined;
    const ofType = (wanted: string): Section[] => sections.filter(({ type }) => type === wanted);
    const isDev = ({ type }: Section): boolean => type === "test-suite" || type === "benchmark";
    return {
      name: field("name"),
      description: field("synopsis"),
      license: field("license"),
      dependencies: sections
        .toSorted((a, b) => Number(isDev(a)) - Number(isDev(b)))
        .flatMap((section) =>
          (section.fields.get("build-depends") ?? "")
            .replace(/\{[^{}]*\}/g, "")
            .split(",")
            .flatMap((entry) => {
              const [, name, version] = /^([A-Za-z][\w-]*):?(.*)/.exec(entry.trim().replace(/\s+/g, " ")) ?? [];
              return name && name !== field("name")
                ? [{ name, version: version?.trim() || null, dev: isDev(section) }]
                : [];
            }),
        ),
      programs: [
        ...built(
          "Haskell",
          ofType("executable").map(({ name }) => name),
        ),
        ...library("Haskell", field("name"), ofType("library").length),
      ],
      entryPoints: ofType("executable").flatMap(({ fields }) =>
        (fields.get("hs-source-dirs") ?? ".")
          .trim()
          .split(/[\s,]+/)
          .map((dir) => ({ type: "main", file: `${dir}/${fields.get("main-is")?.trim()}` })),
      ),
      defaults: {
        build: "cabal build",
        run: ofType("executable").length === 1 && "cabal run",
        test: ofType("test-suite").length > 0 && "cabal test",
      },
      tools: folder.nearest("stack.yaml") ? ["Cabal", "Stack"] : ["Cabal"],
    };
  },
  testFiles: /(?:^|\/)tests?\/.*\.hs$/,
  frameworks: {
    Servant: "servant-server",
    Scotty: "scotty",
    Yesod: "yesod*",
    PostgreSQL: "postgresql-simple hasql persistent-postgresql",
  },
  testFrameworks: { Hspec: "hspec", Tasty: "tasty", QuickCheck: "QuickCheck", HUnit: "HUnit" },
};

/** A field's value goes on over the lines that are indented further than its name. */
function sectionsOf(source: string): Section[] {
  let section: Section = { type: "", name: "", fields: new Map() };
  const sections = [section];
  let open: { key: string; indent: number } | undefined;
  const add = (key: string, text: string): unknown => section.fields.set(key, (section.fields.get(key) ?? "") + text);
  for (const line of source.split("\n")) {
    const indent = line.search(/\S/);
    if (indent < 0 || line.startsWith("--", indent)) continue;
    if (open && indent > open.indent) {
      add(open.key, ` ${line.trim()}`);
      continue;
    }
    const [, key, value = ""] = /^([\w-]+) *:(.*)/.exec(line.trim()) ?? [];
    open = key ? { key: key.toLowerCase(), indent } : undefined;
    if (open) add(open.key, section.fields.has(open.key) ? `,${value}` : value);
    else if (indent === 0) {
      const [type = "", name = ""] = line.split(/\s+/);
      section = { type: type.toLowerCase(), name, fields: new Map() };
      sections.push(section);
    }
  }
  return sections;
}
