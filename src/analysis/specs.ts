import { existsSync } from "node:fs";
import { join } from "node:path";
import { taskFilesOf } from "../backlog/summary.js";
import type { UnreadFile } from "../backlog/unread/unread.js";
import type { ProjectWork } from "../backlog/work.js";
import { count, groupBy } from "../support/collections.js";
import type { Inventory } from "./inventory.js";
import type { Report } from "./report.js";

const CONSTITUTION = /^(?:(?:\.specify\/)?memory\/|\.specify\/|specs\/|docs\/)?constitution\.md$/i;
const AGENT_INSTRUCTIONS =
  /^(?:(?:[^/.][^/]*\/){0,2}(?:AGENTS?|CLAUDE|GEMINI|QWEN)\.md|\.claude\/CLAUDE\.md|\.(?:cursor|windsurf|cline)rules|\.github\/copilot-instructions\.md|\.cursor\/rules\/[^/]+|\.kiro\/steering\/[^/]+\.md|openspec\/project\.md)$/;

/** All that the scanner knows, so that a report and the backlog always agree. */
export function scannedSpecs(
  work: ProjectWork,
  unread: UnreadFile[],
): Omit<Report["specs"], "constitution" | "agent_instructions"> {
  const { files, features } = work;
  const tasks = work.tasks.filter(({ item }) => !item.criterion);
  const used = [
    ...files.map(({ source }) => source.file.format.name),
    ...features.map(({ feature }) => feature.format),
  ];
  const formats = [...groupBy(used, (name) => name)].sort(([, a], [, b]) => b.length - a.length).map(([name]) => name);
  const open = tasks.filter(({ item }) => item.status === "open");
  return {
    format: formats[0] ?? null,
    formats,
    files: taskFilesOf(work),
    unread: unread.map(({ path }) => path),
    open_tasks_count: open.length,
    done_tasks_count: tasks.length - open.length,
    archived_open_tasks_count: count(open, ({ item }) => item.archived),
    archived_done_tasks_count: count(tasks, ({ item }) => item.archived && item.status === "done"),
    features: features.map(({ feature: { name, title, stage, open, done } }) => ({ name, title, stage, open, done })),
  };
}

export function specsOf(work: ProjectWork, unread: UnreadFile[], inventory: Inventory): Report["specs"] {
  return {
    ...scannedSpecs(work, unread),
    constitution: inventory.matching(CONSTITUTION)[0] ?? ignoredConstitution(work),
    agent_instructions: inventory.matching(AGENT_INSTRUCTIONS),
  };
}

/** Many repositories keep `.specify/` out of git. Like the task files in it, the constitution counts all the same. */
function ignoredConstitution({ project }: ProjectWork): string | null {
  const path = ".specify/memory/constitution.md";
  return existsSync(join(project.dir, path)) ? path : null;
}
