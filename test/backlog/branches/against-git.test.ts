import fc from "fast-check";
import { expect, test } from "vitest";
import { scan } from "../../../src/index.js";
import { attempt } from "../../../src/support/errors.js";
import { codes, git } from "../../support/workspace.js";
import { histories, repositoryWith } from "./random-branches.js";

const comparable = ({ items }) => items.map(({ line, branch, ...item }) => item);

test("the list is what git gives by merging every branch, wherever git can", async () => {
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(histories, async (history) => {
      const { root, dir, branches, backlog } = repositoryWith(history);
      const foreseen = await backlog();
      const isMerged = branches.toReversed().every((name) => attempt(() => git(dir, `merge --no-edit ${name}`)));
      if (!isMerged) return;
      compared++;
      expect(comparable(foreseen)).toEqual(comparable(await scan({ cwd: root })));
      expect(codes(foreseen)).not.toContain("branch-conflict");
    }),
    { numRuns: 20, endOnFailure: true },
  );
  expect(compared).toBeGreaterThan(4);
}, 300_000);
