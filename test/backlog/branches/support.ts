import { join } from "node:path";
import { scan } from "../../../src/index.js";
import { ctxJson } from "../../support/cli.js";
import { portfolioOf } from "../../support/portfolio.js";
import { commit, daysAgo, folder, git } from "../../support/workspace.js";

export const A = "specs/001-a/tasks.md";
export const B = "specs/002-b/tasks.md";
export const list = (marks) =>
  [...marks].map((mark, index) => `- [${mark}] T${index + 1} task ${index + 1}\n`).join("");

export function repository(files = { [A]: list("  ") }) {
  const root = folder();
  const dir = join(root, "projects/app");
  commit(dir, files, { date: daysAgo(50) });
  const made = new Set(["main"]);
  /** Commits on a branch, which starts from `from` if it is new. */
  const on = (name, files, days = 1, from = "main") => {
    if (name !== "main") git(dir, made.has(name) ? `checkout ${name}` : `checkout -b ${name} ${from}`);
    made.add(name);
    commit(dir, files, { date: daysAgo(days) });
    if (name !== "main") git(dir, "checkout main");
  };
  const backlog = () => scan({ cwd: root, branches: true });
  const seen = async () =>
    (await backlog()).items.map(({ uid, status, branch }) => `${uid.slice(4)} ${status}${branch ? ` @${branch}` : ""}`);
  const portfolio = () => portfolioOf(root, { branches: true });
  const events = async () => ctxJson(root, "log --since all --branches").events;
  const notes = async () => ctxJson(root, "list --branches").notes;
  return { root, dir, on, backlog, seen, portfolio, notes, events };
}
