import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, relative } from "node:path";
import { script, style } from "dashboard-page";
import type { Report } from "../analysis/report.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { attempt } from "../support/causes.js";
import { CtxError } from "../support/errors.js";
import { withForwardSlashes } from "../support/paths.js";
import { readStart } from "../support/read-file.js";
import { replaceFile, sweepTemporaryFiles, updateFile } from "../support/write-file.js";
import { DASHBOARD_MARK, shownPath, type Workspace } from "../workspace/workspace.js";
import { collect } from "./collect.js";

/** In JSON, so a line end is a backslash and a letter. */
const BEFORE_PATH = /(?:[\s"'`([<]|\\[nt])$/;
const TIMESTAMP = /"generated_at":"[^"]+"/;

/** With `sparingly`, a page that would differ only in its timestamp is left alone. Returns whether it wrote. */
export async function writeDashboard(
  path: string,
  portfolio: Portfolio,
  reports: ReadonlyMap<string, Report>,
  sparingly = false,
): Promise<boolean> {
  refuseForeignPage(path);
  const [data, tasks] = await collect(portfolio, reports);
  const page = pageWith(embedded(data, portfolio.workspace), embedded(tasks, portfolio.workspace));
  sweepTemporaryFiles(dirname(path));
  if (sparingly) return updateFile(path, page, TIMESTAMP);
  replaceFile(path, page, { disposable: true });
  return true;
}

function refuseForeignPage(path: string): void {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
  if (!stats?.isFile() || stats.size === 0 || attempt(() => readStart(path, 1024))?.includes(DASHBOARD_MARK)) return;
  throw new CtxError(
    "cannot-write",
    `Cannot write ${shownPath(path)}: a file that ctx did not write is there. Move it, or name another place with --output.`,
  );
}

/** JSON that cannot end its script element, and that does not say where the workspace is. */
function embedded(data: object, { root, projectsDir }: Workspace): string {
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

function pageWith(data: string, tasks: string): string {
  const allowed = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
  const policy = `default-src 'none'; script-src ${allowed(script)}; style-src ${allowed(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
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
<script>${script}</script>
<script type="application/json" id="tasks">${tasks}</script>
</body>
</html>
`;
}
