import type { Folder } from "../folder.js";
import { codeLines } from "./code-lines.js";
import type { Manifest } from "./ecosystem.js";
import { installed } from "./ecosystem.js";
import { DEV_GROUP, filesOfScript, requirements } from "./requirements.js";
import { bracketed, quoted } from "./values.js";

/** Undefined for a setup.cfg that only configures tools. */
export async function readSetupCfg(source: string, folder: Folder): Promise<Manifest | undefined> {
  const values = configValues(source);
  if (!values.has("metadata.name") && !values.has("options.install_requires")) return undefined;
  // "file: README.md" and "attr: shop.VERSION" stand for a value elsewhere.
  const field = (key: string): string | undefined =>
    values
      .get(`metadata.${key}`)
      ?.join(" ")
      .trim()
      .replace(/^(?:file|attr):.*/, "") || undefined;
  // A value on the key's own line is a list with semicolons, or names a file.
  const listed = (lines: string[]): string[] => (lines.length === 1 ? (lines[0] as string).split(";") : lines);
  const required = values.get("options.install_requires") ?? [];
  const file = await folder.parsed(/^file: *(\S+)$/.exec(required[0] ?? "")?.[1], String);
  const extras = [...values].filter(([key]) => key.startsWith("options.extras_require."));
  return {
    name: field("name"),
    description: field("description") ?? field("summary"),
    license: field("license"),
    dependencies: [
      ...requirements(file?.split("\n") ?? listed(required), false),
      ...extras.flatMap(([key, lines]) => requirements(listed(lines), DEV_GROUP.test(key.split(".").at(-1) as string))),
    ],
    ...scripts(
      folder,
      ["console", "gui"].flatMap((kind) => values.get(`options.entry_points.${kind}_scripts`) ?? []),
    ),
  };
}

/** From "section.key" to its lines. INI libraries do not know Python's indented continuation lines. */
function configValues(source: string): Map<string, string[]> {
  const values = new Map<string, string[]>();
  let section = "";
  let lines: string[] = [];
  for (const line of source.split("\n").filter((line) => /^\s*[^\s#;]/.test(line))) {
    const [, key, value = ""] = /^([\w.-]+) *[=:](.*)/.exec(line) ?? [];
    if (line.startsWith("[")) section = line.trim().slice(1, -1);
    else if (key) {
      lines = [value.trim()];
      values.set(`${section}.${key}`, lines);
    } else lines.push(line.trim());
  }
  return values;
}

/** Undefined for a script that is only called setup.py. */
export function readSetupPy(source: string, folder: Folder): Manifest | undefined {
  const code = codeLines(source, "#").join("\n");
  const start = code.search(/(?<!def )\bsetup\(/);
  if (start < 0 || !/\b(?:setuptools|distutils)\b/.test(code)) return undefined;
  const call = code.slice(start);
  const field = (key: string): string | undefined =>
    new RegExp(`\\b${key} ?= ?(["'])([^\\n]+?)\\1\\s*[,)]`).exec(call)?.[2];
  /** `key=[...]`, or `key=NAME` with `NAME = [...]` above. */
  const literalOf = (key: string): string => {
    const match = new RegExp(`\\b${key} ?= ?(\\w*)`).exec(call);
    if (!match?.[1]) return match ? bracketed(call, match.index + match[0].length) : "";
    const assignment = new RegExp(`^${match[1].slice(0, 100)} ?= ?`, "m").exec(code);
    return assignment ? bracketed(code, assignment.index + assignment[0].length) : "";
  };
  const extras = literalOf("extras_require");
  return {
    name: field("name"),
    description: field("description"),
    license: field("license"),
    dependencies: [
      ...requirements(quoted(literalOf("install_requires")), false),
      ...requirements(quoted(literalOf("tests_require")), true),
      ...[...extras.matchAll(/["']([\w-]+)["'] ?: ?(?=\[)/g)]
        .slice(0, 100)
        .flatMap((match) =>
          requirements(quoted(bracketed(extras, match.index + match[0].length)), DEV_GROUP.test(match[1] as string)),
        ),
    ],
    ...scripts(folder, quoted(bracketed(/(?:console|gui)_scripts["'] ?: ?(\[[\s\S]*)/.exec(code)?.[1] ?? "", 0))),
  };
}

/** "shop = shop.cli:main". A script whose module is missing cannot start. */
function scripts(folder: Folder, lines: string[]): Pick<Manifest, "programs" | "entryPoints" | "tools"> {
  const pairs = lines.map((line) => line.split("=")).filter((pair): pair is [string, string] => pair.length === 2);
  return {
    programs: installed(
      "Python",
      pairs
        .filter(([, target]) => filesOfScript(target).some(({ file }) => folder.has(file)))
        .map(([name]) => name.trim()),
    ),
    entryPoints: pairs.flatMap(([, target]) => filesOfScript(target)),
    tools: ["setuptools"],
  };
}
