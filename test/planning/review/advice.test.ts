import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { beads } from "../../../src/formats/beads.js";
import { speckitty } from "../../../src/formats/speckitty.js";
import { advise } from "../../../src/planning/review/advice.js";
import { FINDING_KINDS } from "../../../src/planning/review/finding.js";
import { onWindows, write } from "../../support/workspace.js";
import { CODE, found, history, review } from "./support.js";

test.each([".kiro/specs/a/tasks.md", ".spec-workflow/specs/a/tasks.md", "conductor/tracks/a/plan.md"])(
  "the mark that is advised for %s settles the finding",
  async (path) => {
    const made = history({ [path]: "- [ ] Create src/cart.ts\n" }, { "src/cart.ts": CODE });
    const [mark] = /\[.\]/.exec((await review(made)).findings[0].action);
    write(made.dir, { [path]: `- ${mark} Create src/cart.ts\n` });
    expect(await found(made)).toEqual([]);
  },
);

test.each(FINDING_KINDS)("a tracker's advice for %s names the tool, and no box", (kind) => {
  expect(advise(kind, "app#1", beads).action).toContain("in beads");
  expect(advise(kind, "app#1", speckitty).action).not.toMatch(/tick|strike|\[/i);
});

test.skipIf(onWindows).each(["app#it's", "app#$(echo x) `echo y` *", 'app#a\\\'; echo "b"', "app#it’s"])(
  "a shell reads %s back from the park command",
  (uid) => {
    const script = `ctx() { printf '%s|' "$@"; }; ${advise("idle", uid, beads).park}`;
    expect(execFileSync("sh", ["-c", script], { encoding: "utf8" })).toBe(`park|${uid}|`);
  },
);

test("a uid that starts with a dash is not taken for a flag", () => {
  expect(advise("idle", "-app#1", beads).park).toBe("ctx park -- '-app#1'");
});
