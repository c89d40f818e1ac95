import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { Report } from "../analysis/report.js";
import type { Portfolio } from "../backlog/portfolio.js";
import { attempt, CtxError } from "../support/errors.js";
import { readStart } from "../support/read-file.js";
import { replaceFile, sweepTemporaryFiles, updateFile } from "../support/write-file.js";
import { DASHBOARD_MARK, shownPath } from "../workspace/workspace.js";
import { collectPage } from "./collect.js";
import { pageHtml, TIMESTAMP } from "./page-html.js";

interface Options {
  /** Leave a page alone that would differ only in its timestamp. */
  sparingly?: boolean;
  /** Reports that were just brought up to date, by project. They spare analyzing the projects. */
  reports?: ReadonlyMap<string, Report>;
}

/** Returns whether it wrote. */
export async function writeDashboard(
  path: string,
  portfolio: Portfolio,
  { sparingly, reports }: Options = {},
): Promise<boolean> {
  refuseForeignPage(path);
  const page = pageHtml(await collectPage(portfolio, reports));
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
