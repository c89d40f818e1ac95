import { join } from "node:path";
import { ctxJson } from "../../support/cli.js";
import { commit, daysAgo, folder } from "../../support/workspace.js";

export const LIST = "specs/001-a/tasks.md";
export const CODE = "export const answer = 42;\n";

/** A workspace whose one project has these commits, after an empty first one. Each is `files` or `[daysAgo, files]`. */
export function history(...commits) {
  const root = folder();
  const dir = join(root, "projects/app");
  for (const entry of [[500, {}], ...commits]) {
    const [days, files] = Array.isArray(entry) ? entry : [2, entry];
    commit(dir, files, { date: daysAgo(days) });
  }
  return { root, dir };
}

export async function review({ root }, { branches = false } = {}) {
  const { schema_version, ...answer } = ctxJson(root, branches ? "review --branches" : "review");
  return answer;
}

export async function found(made, options?) {
  return (await review(made, options)).findings.map(({ kind, uid }) => `${kind} ${uid}`);
}
