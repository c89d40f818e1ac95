import type { Item } from "../../backlog/backlog.js";
import { keyOf } from "../../backlog/readiness/references.js";
import type { Excerpt } from "../../queries/briefing/excerpts.js";
import { standingOf } from "../../queries/filter.js";
import type { FeatureAnswer, Link, RelatedPaths, TaskAnswer } from "../../queries/show.js";
import { plural, printable } from "../../support/text.js";
import { colors, shownFile, shownPlace } from "../output.js";
import { fit, tableLines, terminalWidth } from "./table.js";
import { taskColumns } from "./tasks.js";

const MOST_LINKS = 12;
const REASONS: Record<Link["reason"], string> = {
  dependency: "dependency",
  subtask: "subtask",
  order: "by order",
  phase: "by phase",
  wave: "by wave",
};

export function showLines(answer: TaskAnswer | FeatureAnswer): string[] {
  return answer.kind === "task" ? taskLines(answer) : featureLines(answer);
}

function taskLines(answer: TaskAnswer): string[] {
  const { items, details, subtasks, held_by, waits_for, waited_for_by, unblocks, paths } = answer;
  const { context, files, tests, url } = answer;
  const item = items[0] as Item;
  const traits = [
    standingOf(item),
    item.priority,
    item.parallel && "parallel",
    item.optional && "optional",
    ...(item.labels ?? []),
  ];
  return [
    colors.bold(printable(item.title)),
    "",
    ...fields({
      Task: item.uid,
      State: traits.filter(Boolean).join(", "),
      "Held by": held_by,
      Under: item.scope.subsection ?? item.scope.section,
      Parent: item.parent,
      "Depends on": item.depends_on?.join(", "),
      File: shownPlace(item),
      Link: url,
      ...pathFields(paths),
    }),
    ...block("Notes", details ? details.split("\n").map(printable) : []),
    ...block("Subtasks", taskTable(subtasks.filter(({ criterion }) => !criterion))),
    ...block("Criteria", criteriaLines(subtasks)),
    ...context.flatMap((excerpt) => excerptLines(excerpt, item.branch)),
    ...block(
      "Files",
      files.map(({ path, exists }) => printable(path) + (exists ? "" : colors.dim("  not found"))),
    ),
    ...block(
      "Tests",
      tests.map(({ command, dir }) => {
        const folder = shownFile(dir) || ".";
        return printable(command) + (folder === "." ? "" : colors.dim(`  in ${printable(folder)}`));
      }),
    ),
    ...block("Waits for", linkTable(waits_for)),
    ...block(`Waiting for it (${plural(unblocks, "task")}, directly or not)`, linkTable(waited_for_by)),
  ];
}

/** The bar sets a repository's words apart from ours. */
function excerptLines({ title, text, file, line, continues_at }: Excerpt, branch: string | undefined): string[] {
  const lines = text.split("\n");
  const repeatsTitle = lines.length > 1 && text.startsWith("#") && lines[0]?.endsWith(title);
  const body = repeatsTitle ? lines.slice(lines[1]?.trim() ? 1 : 2) : lines;
  return block(printable(title), [
    colors.dim(printable(shownPlace({ file, line, branch }))),
    ...body.map((quoted) => `${colors.dim("│")} ${printable(quoted)}`.trimEnd()),
    ...(continues_at ? [colors.dim(`… goes on at line ${continues_at}`)] : []),
  ]);
}

function featureLines({ feature, items, paths }: FeatureAnswer): string[] {
  return [
    colors.bold(printable(feature.title)),
    "",
    ...fields({
      Feature: feature.uid,
      Stage: `${feature.stage.replace("_", " ")}, ${feature.done} of ${plural(feature.open + feature.done, "task")} done`,
      Needs: feature.needs,
      "Idle since": feature.idle_since?.slice(0, 10),
      Branch: feature.branch,
      Folder: `${shownFile(feature.dir)} (${feature.format})`,
      ...pathFields(paths),
    }),
    ...block("Tasks", taskTable(items.filter(({ criterion, parent }) => !criterion || parent))),
    ...block("Criteria", criteriaLines(items.filter(({ parent }) => !parent))),
  ];
}

function pathFields({ spec, plan, report }: RelatedPaths): Record<string, string | null> {
  return { Spec: spec && shownFile(spec), Plan: plan && shownFile(plan), Report: report && shownFile(report) };
}

function fields(values: Record<string, string | null | undefined>): string[] {
  return Object.entries(values).flatMap(([label, value]) =>
    value ? [`${colors.dim(label.padEnd(10))}  ${printable(value)}`] : [],
  );
}

function block(title: string, lines: string[]): string[] {
  return lines.length ? ["", colors.bold(title), ...lines.map((line) => line && `  ${line}`)] : [];
}

function criteriaLines(items: Item[]): string[] {
  return items
    .filter(({ criterion }) => criterion)
    .map(({ status, title }) => fit(`[${status === "done" ? "x" : " "}] ${title}`, terminalWidth() - 2));
}

function taskTable(items: Item[]): string[] {
  const columns = taskColumns(({ uid }) => keyOf(uid)).filter(({ header }) => header !== "BRANCH");
  return tableLines(
    items,
    columns.map((column) => ({ ...column, header: "" })),
    terminalWidth() - 2,
  );
}

function linkTable(links: Link[]): string[] {
  const lines = tableLines<Link>(
    links.slice(0, MOST_LINKS),
    [
      { header: "", text: ({ uid }) => uid, shrinksTo: 44, holdsUids: true },
      { header: "", text: ({ reason }) => REASONS[reason], paint: colors.dim },
      { header: "", text: ({ title }) => title, shrinksTo: 14 },
    ],
    terminalWidth() - 2,
  );
  return links.length > MOST_LINKS ? [...lines, `… and ${links.length - MOST_LINKS} more; --json has them all`] : lines;
}
