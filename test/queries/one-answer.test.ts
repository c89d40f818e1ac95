import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ctx, ctxJson } from "../support/cli.js";
import { list } from "../support/portfolio.js";
import { commit, daysAgo, folder, read, TASKS } from "../support/workspace.js";

const A = "specs/001-a/tasks.md";

function workspace(...steps) {
  const root = folder();
  for (const [days, files] of steps) commit(join(root, "projects/app"), files, { date: daysAgo(days) });
  return root;
}

test("work that was ticked today is live, also when the last commit has an old date", () => {
  const root = workspace([200, { [A]: list("  ") }], [0, { [A]: list("x ") }], [90, { "README.md": "Rebased" }]);
  commit(join(root, "projects/blog"), { [A]: list(" ") }, { date: daysAgo(20) });
  expect(ctxJson(root, "next").items[0].uid).toBe("app#001-a/T2");
});

test("a feature folder that git cannot date keeps no finished project live", () => {
  const specs = { "agent-os/specs/2025-01-07-a/tasks.md": list("x"), "agent-os/specs/2025-01-08-b/idea.md": "An idea" };
  expect(ctxJson(workspace([340, specs]), "status").projects[0].activity).toBe("idle");
});

test("review counts a feature's tasks as status does", () => {
  const root = workspace([90, { [A]: `${list("x  ")}- [ ] ~~T4 Dropped~~\n\n## Future work\n- [ ] T5 Later\n` }]);
  const { open, done } = ctxJson(root, "status app").features[0];
  expect(ctxJson(root, "review").findings[0].evidence).toMatchObject({ open, done });
});

test.each(["review", "next"])("%s prints paths that open", (command) => {
  const app = join(workspace([90, { [A]: list(" ") }]), "projects/app");
  expect(existsSync(join(app, /[^\s`]*tasks\.md/.exec(ctx(app, command).stdout)[0]))).toBe(true);
});

test("the dashboard's trend ends at its totals", () => {
  const root = workspace([3, { [A]: list("x "), "specs/archive/old/tasks.md": list("xx") }]);
  ctx(root, "dashboard");
  const { trend, totals } = JSON.parse(/id="data">(.*)<\/script>/.exec(read(root, "reports/index.html"))[1]);
  expect(trend.at(-1)).toMatchObject({ open: totals.open, done: totals.done });
});

test.each(["specs\\001-x\\tasks.md:2", "./specs/001-x/tasks.md:2"])("show finds %s", (place) => {
  const root = folder({ [TASKS]: list("  "), "projects/blog/specs/001-x/tasks.md": list("  ") });
  expect(ctxJson(join(root, "projects/app"), `show ${place}`).items[0].uid).toBe("app#001-x/T2");
});
