import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { relative } from "node:path";
import { script, style } from "dashboard-page";
import { withForwardSlashes } from "../support/paths.js";
import { DASHBOARD_MARK, type Workspace } from "../workspace/workspace.js";
import type { LiveState } from "./data.js";

/** In JSON, so a line end is a backslash and a letter. */
const BEFORE_PATH = /(?:[\s"'`([<]|\\[nt])$/;
export const TIMESTAMP = /"generated_at":"[^"]+"/;

/** What `embedded` made of the `DashboardData`, and of the `ProjectTasks` by project name. */
export interface PageContent {
  data: string;
  tasks: Map<string, string>;
}

/** JSON that cannot end its script element, and that does not say where the workspace is. */
export function embedded(data: unknown, { root, projectsDir }: Workspace): string {
  const inJson = (path: string): string => JSON.stringify(`${withForwardSlashes(path)}/`).slice(1, -1);
  const way = relative(root, projectsDir);
  let json = JSON.stringify(data);
  // The way to a projects folder elsewhere spells out a part of its absolute path.
  if (/^\.\.|:/.test(way))
    for (const key of ["file", "dir"]) json = json.replaceAll(`"${key}":"${inJson(way)}`, `"${key}":"`);
  for (const [folder, name] of [
    [root, "./"],
    [homedir(), "~/"],
  ] as const) {
    if (folder.split(/[\\/]/).length > 2) json = shortenPaths(json, inJson(folder), name);
  }
  return json.replaceAll("<", "\\u003c");
}

/** Only where a path starts with `folder`: "https://example.com/home/me/" and "/backup/home/me/" stay as they are. */
function shortenPaths(json: string, folder: string, name: string): string {
  return json.replaceAll(folder, (_, at: number) =>
    BEFORE_PATH.test(json.slice(Math.max(0, at - 2), at)) ? name : folder,
  );
}

export function sameButForTime(a: string, b: string): boolean {
  return a.replace(TIMESTAMP, "") === b.replace(TIMESTAMP, "");
}

/** Only a served page, which has a `live` state, may connect to anything. */
export function pageHtml({ data, tasks }: PageContent, live?: LiveState): string {
  const allowed = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
  const policy = `default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}; img-src data:; ${live ? "connect-src 'self'; " : ""}base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${DASHBOARD_MARK}
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>ctx</title>
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript. reports/projects/INDEX.md gives the overview as text.</noscript>
<div id="app"></div>
<script type="application/json" id="data">${data}</script>
<script type="application/json" id="live">${JSON.stringify(live ?? null).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
<script type="application/json" id="tasks">[${[...tasks.values()].join()}]</script>
</body>
</html>
`;
}
