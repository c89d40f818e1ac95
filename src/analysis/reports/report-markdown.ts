import { code, escaped, table } from "../../lists/markdown/escape.js";
import { count, groupBy } from "../../support/collections.js";
import { listSome, plural } from "../../support/text.js";
import type { Command, Report } from "../report.js";

/** Marks a Markdown file as ours to replace or remove. */
export const SIGNATURE = "Written by `ctx analyze`";

const KIND_ORDER: Command["kind"][] = ["run", "test", "build", "lint"];

const MOST_COMMANDS = 3;

/** One page that reads in a minute. Every list is bounded, so it stays under 150 lines. */
export function reportMarkdown(report: Report): string {
  const { overview, warnings } = report;
  const blocks = [
    [`# ${escaped(overview.title)}`],
    overview.description ? [escaped(overview.description, 600)] : [],
    facts(report),
    section(
      "Warnings",
      bullets(warnings, 4, (warning) => escaped(warning)),
    ),
    section("What it is", programs(report)),
    section("Stack", stack(report)),
    section("Packages", packages(report)),
    section(
      "Entry points",
      bullets(report.entry_points, 8, ({ type, file }) => `${code(file)} (${type})`),
    ),
    section("Commands", commands(report)),
    section("Work in hand", workInHand(report)),
    section("Specs", specs(report)),
    section("Tests", tests(report)),
    section("Structure", structure(report)),
    section(
      "Documentation",
      bullets(
        report.documents,
        8,
        ({ path, title }) => code(path) + (title ? `: ${escaped(title)}` : ""),
        report.documentation.length,
      ),
    ),
    [`${SIGNATURE} at ${report.analyzed_at}. The JSON file beside this one has the full lists.`],
  ];
  return `${blocks
    .filter((lines) => lines.length)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

function section(title: string, lines: string[]): string[] {
  return lines.length ? [`## ${title}`, "", ...lines] : [];
}

function bullets<T>(values: readonly T[], most: number, render: (value: T) => string, total = values.length): string[] {
  const shown = values.slice(0, most).map((value) => `- ${render(value)}`);
  return total > shown.length ? [...shown, `- and ${total - shown.length} more`] : shown;
}

function labelled(entries: Record<string, string | null | undefined>): string[] {
  return Object.entries(entries).flatMap(([label, value]) => (value ? [`- **${label}:** ${value}`] : []));
}

function facts({ path, overview, git }: Report): string[] {
  const commit = git?.last_commit;
  return labelled({
    Path: code(path),
    Licence: overview.license && escaped(overview.license),
    Branch: git?.branch && code(git.branch),
    "Last commit":
      commit && `${commit.date.slice(0, 10)}, ${code(commit.hash.slice(0, 8))} ${escaped(commit.subject, 100)}`,
    Remote: git?.remote && code(git.remote),
  });
}

function programs({ overview }: Report): string[] {
  return bullets(overview.programs ?? [], 5, ({ kind, platform, dir, usage }) => {
    const name = kind.charAt(0).toUpperCase() + kind.slice(1);
    return `${name}${platform ? ` (${escaped(platform)})` : ""}${dir === "." ? "" : ` in ${code(dir)}`}${usage ? `. ${escaped(usage)}.` : ""}`;
  });
}

function stack({ stack }: Report): string[] {
  const shares = stack.language_shares.filter(({ name }) => stack.languages.includes(name));
  return labelled({
    Languages: listSome(
      shares.map(({ name, percent }) => `${name} ${Math.round(percent)}%`),
      8,
    ),
    "Frameworks and data stores": listSome(stack.frameworks, 16),
    Tools: listSome(stack.tools, 16),
  });
}

function packages(report: Report): string[] {
  const each = report.packages.length > 3 ? 3 : 8;
  return bullets(report.packages, 8, ({ manifest, name, frameworks, dependencies }) => {
    const named = dependencies
      .toSorted((a, b) => Number(a.dev) - Number(b.dev))
      .map(({ name, version }) => code(version ? `${name} ${version}` : name));
    const about = [name && escaped(name, 60), listSome(frameworks, 5)].filter(Boolean).join("; ");
    // An empty list does not show that there are none: a manifest may compute them.
    const needs = listSome(named, each);
    return `${code(manifest)}${about && ` (${about})`}${needs && `: ${needs}`}`;
  });
}

function commands(report: Report): string[] {
  return KIND_ORDER.flatMap((kind) => {
    const label = `- **${kind.charAt(0).toUpperCase()}${kind.slice(1)}:**`;
    const ofKind = report.commands.filter((command) => command.kind === kind);
    const [first, ...others] = bullets(
      [...groupBy(ofKind, ({ command }) => command).values()],
      MOST_COMMANDS,
      describeCommand,
    );
    if (!first) return [`${label} the repository does not say, as far as ctx can tell`];
    return others.length ? [label, ...[first, ...others].map((line) => `  ${line}`)] : [label + first.slice(1)];
  });
}

/** One command in all the folders that have it. */
function describeCommand(alike: Command[]): string {
  const { command, dir, source } = alike[0] as Command;
  const body = source?.body ? `, runs ${code(source.body)}` : "";
  const origin = source ? code(`${source.file}:${source.line}`) + body : "a default of the toolchain";
  const others = alike.slice(1).map(({ dir }) => (dir === "." ? "the root" : code(dir)));
  return `${code(command)}${dir === "." ? "" : ` in ${code(dir)}`} (${origin})${others.length ? `; also in ${listSome(others, 3)}` : ""}`;
}

function workInHand({ specs }: Report): string[] {
  return bullets(specs.work_in_hand ?? [], 4, ({ feature, open, needs = "", next }) => {
    const tasks = next
      .slice(0, 2)
      .map(({ title, file, line }) => `${escaped(title, 100)} (${code(`${file}:${line}`)})`);
    const start = tasks.length ? `Next: ${tasks.join("; ")}` : `Needs: ${escaped(needs)}.`;
    return `${feature ? `${code(feature)}: ` : ""}${plural(open, "open task")}. ${start}`;
  });
}

function specs({ specs }: Report): string[] {
  const archived = (amount: number): string => (amount ? ` (${amount} of them archived)` : "");
  const stages = [...groupBy(specs.features, ({ stage }) => stage)].map(
    ([stage, features]) => `${features.length} ${stage.replace("_", " ")}`,
  );
  const summary = labelled({
    Format: specs.formats.join(", "),
    Tasks: specs.files.length
      ? `${specs.open_tasks_count} open${archived(specs.archived_open_tasks_count)}, ${specs.done_tasks_count} done${archived(specs.archived_done_tasks_count)}, in ${plural(specs.files.length, "file")}`
      : !specs.unread?.length
        ? "no task files"
        : undefined,
    "Not read": listSome(specs.unread?.map(code) ?? [], 10),
    Features: stages.join(", "),
    Constitution: specs.constitution && code(specs.constitution),
    "Agent instructions": listSome(specs.agent_instructions.map(code), 5),
  });
  const unfinished = specs.features
    .filter(({ stage }) => stage !== "implemented" && stage !== "archived")
    .sort((a, b) => Number(b.stage === "in_progress") - Number(a.stage === "in_progress"));
  if (unfinished.length === 0) return summary;
  const rows = unfinished
    .slice(0, 6)
    .map(({ name, title, stage, open, done }) => [
      code(name),
      escaped(title, 60),
      stage.replace("_", " "),
      `${open}`,
      `${done}`,
    ]);
  const more = unfinished.length > rows.length ? ["", `And ${unfinished.length - rows.length} more unfinished.`] : [];
  return [...summary, "", ...table(["Unfinished feature", "Title", "Stage", "Open", "Done"], rows), ...more];
}

function tests({ tests }: Report): string[] {
  const folders = [...groupBy(tests.test_files, (path) => path.split("/").slice(0, -1).slice(0, 2).join("/") || ".")]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([folder, files]) => `${code(folder)} (${files.length})`);
  return labelled({
    Frameworks: tests.frameworks.join(", "),
    Coverage: tests.coverage.join(", "),
    "Test files": tests.count ? `${tests.count}, in ${listSome(folders, 5)}` : "none found",
  });
}

function structure({ structure }: Report): string[] {
  const holders = new Set(structure.sizes.map(({ path }) => path.split("/").slice(0, -1).join("/")));
  const inner = count(structure.sizes, ({ path }) => path.includes("/"));
  // A few subfolders say more than their holder. Many would crowd out the rest.
  const shown = structure.sizes
    .filter(({ path }) => (inner <= 8 ? !holders.has(path) : !path.includes("/")))
    .sort((a, b) => b.files - a.files);
  return [
    ...bullets(
      shown,
      10,
      ({ path, files, bytes }) => `${code(`${path}/`)}: ${plural(files, "file")}, ${sizeOf(bytes)}`,
    ),
    ...labelled({ "Key files": listSome(structure.key_files.map(code), 10) }),
  ];
}

function sizeOf(bytes: number): string {
  return bytes < 1_000_000 ? `${Math.ceil(bytes / 1000)} kB` : `${(bytes / 1_000_000).toFixed(1)} MB`;
}
