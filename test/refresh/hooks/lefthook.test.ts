import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { ctx } from "../../support/cli.js";
import { onWindows, write } from "../../support/workspace.js";
import { installed, refreshed, run, states, statusOf, workspace } from "./support.js";

const HOOK = { ".git/hooks/post-commit": '#!/bin/sh\n[ "$LEFTHOOK" = 0 ] && exit 0\n' };

/** As after pasting the printed settings and running `lefthook install`. */
function withSettings() {
  const { root, dir } = workspace();
  write(dir, HOOK);
  const [settings] = /^post-commit:\n(?: .*\n)+/m.exec(ctx(root, "hooks install").stdout);
  write(dir, { ...HOOK, "lefthook-local.yml": settings });
  return { root, dir, settings };
}

describe.skipIf(onWindows)("beside lefthook", () => {
  test("status says when it has replaced a hook", () => {
    const { root, dir } = installed();
    write(dir, HOOK);
    expect(statusOf(root)).toMatchObject([{ state: "bypassed", remedy: expect.stringContaining("lefthook") }]);
  });

  test("the settings that install prints count", () => {
    const { root, dir, settings } = withSettings();
    expect(YAML.parse(settings)).toEqual({
      "post-commit": { commands: { ctx: { run: expect.stringContaining("/ctx/hook") } } },
    });
    write(dir, { "lefthook.yml": "post-commit:\n  commands:\n    a:\n      skip: true\n" });
    expect(states(root)).toEqual(["active"]);
  });

  test("their command refreshes", async () => {
    const { root, dir, settings } = withSettings();
    run(dir, "sh", "-c", YAML.parse(settings)["post-commit"].commands.ctx.run);
    await refreshed(root, "first");
  });

  test("they do not count on a hook that may skip them", () => {
    const { root, dir } = withSettings();
    write(dir, { "lefthook.yml": "post-commit:\n  piped: true\n" });
    expect(states(root)).toEqual(["bypassed"]);
  });
});
