import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HOOK_NAMES, STUB } from "../../../src/refresh/hooks/hook-text.js";
import { ctx } from "../../support/cli.js";
import { CHECKOUT, CLI, git, onWindows, read, snapshot, write } from "../../support/workspace.js";
import { hasProgram, hookFiles, messages, refreshesOnCommit, run, states, statusOf, workspace } from "./support.js";

const OWN_HOOKS = {
  ".git/hooks/post-merge": "#!/bin/sh\necho merged >>.git/ran\n",
  ".git/hooks/post-rewrite": '#!/usr/bin/env python3\nopen(".git/ran", "a").write("rewritten\\n")\n',
};

const fixture = (name) => read(CHECKOUT, "test/fixtures/v1/hooks", name);

/** Writes version 1's `.git/ctx/`. */
function register(root, dir, record) {
  // Version 1 named things by this hash, so it is spelled out here.
  const hash = (text) => createHash("sha1").update(text).digest("hex").slice(0, 16);
  const values = { ROOT: root, NODE: process.execPath, CLI, KEY: hash(join(dir, ".git")) };
  write(dir, {
    ".git/ctx/hook": fixture("launcher"),
    ".git/ctx/installed.json": fixture(record),
    [`.git/ctx/workspaces/${hash(root)}`]: fixture("registration").replace(/\{\{(\w+)\}\}/g, (_, name) => values[name]),
  });
}

function addLine(dir, name) {
  const [shebang, ...rest] = read(dir, ".git/hooks", name).split("\n");
  write(dir, { [`.git/hooks/${name}`]: [shebang, fixture("stub").split("\n")[1], ...rest].join("\n") });
}

/** A repository that had OWN_HOOKS, as version 1's install left it. */
function fromVersion1() {
  const { root, dir } = workspace();
  const before = hookFiles(write(dir, OWN_HOOKS));
  register(root, dir, "installed.json");
  write(dir, {
    ".git/hooks/post-commit": fixture("stub"),
    ".git/hooks/post-checkout": fixture("stub"),
    ".git/hooks/post-merge": fixture("shell-hook"),
    ".git/hooks/post-rewrite": fixture("stub-for-moved-hook"),
    ".git/ctx-original-hooks/post-rewrite": OWN_HOOKS[".git/hooks/post-rewrite"],
  });
  return { root, dir, before };
}

describe.skipIf(onWindows)("hooks that version 1 installed", () => {
  test("still refresh", async () => {
    const { root, dir } = fromVersion1();
    await refreshesOnCommit(root, dir);
  });

  test("are active, and status offers the upgrade", () => {
    const [row] = statusOf(fromVersion1().root);
    expect([row.state, messages(row)]).toEqual(["active", [expect.stringContaining("earlier version")]]);
  });

  test("are stale with a damaged launcher", () => {
    const { root, dir } = fromVersion1();
    write(dir, { ".git/ctx/hook": fixture("launcher").slice(0, 500) });
    expect(states(root)).toEqual(["stale"]);
  });

  test("are stale where a hook has today's line, which their launcher does not serve", () => {
    const { root, dir } = fromVersion1();
    write(dir, { ".git/hooks/post-commit": STUB });
    expect(states(root)).toEqual(["stale"]);
  });

  test("are upgraded to what a new install writes", () => {
    const [old, fresh] = [fromVersion1(), workspace()];
    write(fresh.dir, OWN_HOOKS);
    for (const { root } of [old, fresh]) ctx(root, "hooks install");
    const texts = ({ dir }) => snapshot(join(dir, ".git/hooks")).map(([, ...modeAndText]) => modeAndText);
    expect(texts(old)).toEqual(texts(fresh));
    expect(statusOf(old.root).map((row) => [row.state, messages(row)])).toEqual([["active", []]]);
  });

  test.each([[["hooks uninstall"]], [["hooks install", "hooks uninstall"]]])(
    "are removed to the byte by %j",
    (commands) => {
      const { root, dir, before } = fromVersion1();
      for (const args of commands) ctx(root, args);
      expect(hookFiles(dir)).toEqual(before);
    },
  );

  test("are removed to the byte from a working tree", () => {
    const { root, dir } = workspace();
    git(dir, "config core.hooksPath .githooks");
    const before = hookFiles(dir);
    register(root, dir, "installed-in-githooks.json");
    write(dir, {
      ...Object.fromEntries(HOOK_NAMES.map((name) => [`.githooks/${name}`, fixture("stub")])),
      ".git/info/exclude": fixture("exclude-for-githooks") + read(dir, ".git/info/exclude"),
    });
    ctx(root, "hooks uninstall");
    expect([hookFiles(dir), fs.existsSync(join(dir, ".githooks"))]).toEqual([before, false]);
  });

  test("a tracked hook keeps its line, which reaches today's launcher", async () => {
    const { root, dir } = workspace({ ".githooks/post-commit": fixture("stub") });
    git(dir, "config core.hooksPath .githooks");
    ctx(root, "hooks install");
    expect([states(root), git(dir, "status --porcelain")]).toEqual([["active"], ""]);
    await refreshesOnCommit(root, dir);
  });

  test.skipIf(!hasProgram("git-lfs"))("an upgrade gives Git LFS its hooks back", async () => {
    const { root, dir } = workspace();
    git(dir, "lfs install --local");
    register(root, dir, "installed.json");
    addLine(dir, "post-commit");
    expect(messages(statusOf(root)[0])).toContainEqual(expect.stringContaining("Hook already exists"));
    ctx(root, "hooks install");
    git(dir, "lfs install --local");
    await refreshesOnCommit(root, dir);
  });

  test.skipIf(!hasProgram("pre-commit"))("an upgrade takes the line out of pre-commit's script", () => {
    const { root, dir } = fromVersion1();
    run(dir, "pre-commit", "install", "-f", "-t", "post-commit");
    const script = read(dir, ".git/hooks/post-commit");
    addLine(dir, "post-commit");
    expect(states(root)).toEqual(["active"]);
    ctx(root, "hooks install");
    expect([states(root), read(dir, ".git/hooks/post-commit")]).toEqual([["active"], script]);
  });
});
