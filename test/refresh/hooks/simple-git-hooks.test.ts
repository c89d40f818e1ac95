import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HOOK_NAMES } from "../../../src/refresh/hooks/hook-text.js";
import { ctx, ctxJson } from "../../support/cli.js";
import { CHECKOUT, onWindows, read, write } from "../../support/workspace.js";
import { installed, messages, refreshesOnCommit, run, statusOf, workspace } from "./support.js";

const PROGRAM = join(CHECKOUT, "node_modules/simple-git-hooks/cli.js");
const isThere = fs.existsSync(PROGRAM);
if (!isThere) console.warn("Skipped the tests that need simple-git-hooks: it is not in node_modules.");

const simpleGitHooks = (dir) => run(dir, process.execPath, PROGRAM);
const inPackage = (settings) => ({ "package.json": JSON.stringify({ "simple-git-hooks": settings }) });

describe.skipIf(onWindows || !isThere)("beside simple-git-hooks", () => {
  test("status says that it has deleted the hooks", () => {
    const { root, dir } = installed(inPackage({ "pre-commit": "true" }));
    simpleGitHooks(dir);
    expect(statusOf(root)).toMatchObject([{ state: "bypassed", remedy: expect.stringContaining("simple-git-hooks") }]);
  });

  test("the setting that install prints keeps the hooks, and those that were kept before", async () => {
    const { root, dir } = workspace(inPackage({ preserveUnused: ["commit-msg"] }));
    const settings = JSON.parse(`{${/^"preserveUnused".*/m.exec(ctx(root, "hooks install").stdout)}}`);
    expect(settings.preserveUnused).toContain("commit-msg");
    simpleGitHooks(write(dir, inPackage(settings)));
    await refreshesOnCommit(root, dir);
    expect(statusOf(root).map((row) => [row.state, messages(row)])).toEqual([["active", []]]);
  });

  test("the command that install prints refreshes from a hook that it writes", async () => {
    const settings = (start) => inPackage({ preserveUnused: true, "post-commit": `${start}echo yes >.git/ran` });
    const { root, dir } = workspace(settings(""));
    const [{ snippet }] = ctxJson(root, "hooks install").repositories[0].warnings;
    simpleGitHooks(write(dir, settings(JSON.parse(`"${snippet}"`))));
    await refreshesOnCommit(root, dir);
    expect(read(dir, ".git/ran")).toBe("yes\n");
    expect(statusOf(root).map((row) => [row.state, messages(row)])).toEqual([["active", []]]);
  });

  test.each([
    [".simple-git-hooks.json", '{"pre-commit":"true"}'],
    ["simple-git-hooks.json", '{"preserveUnused":true}'],
    [".simple-git-hooks.cjs", "module.exports = {\n  // preserveUnused: true,\n  'pre-commit': 'true',\n};"],
    ["simple-git-hooks.mjs", "export default { preserveUnused: [\n'post-commit',\n'post-merge'] };"],
    ["package.json", '{"devDependencies":{"simple-git-hooks":"2"}}'],
  ])("the warning for %s names just the hooks that it deletes", (file, text) => {
    const { root, dir } = workspace({ "package.json": "{}", [file]: text });
    const said = messages(ctxJson(root, "hooks install").repositories[0]).join();
    simpleGitHooks(dir);
    const deleted = HOOK_NAMES.filter((name) => !fs.existsSync(join(dir, ".git/hooks", name)));
    expect(said.match(/post-\w+/g) ?? []).toEqual(deleted);
  });
});
