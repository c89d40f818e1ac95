import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { show } from "../../src/queries/show.js";
import { portfolioOf } from "../support/portfolio.js";
import { commit, folder, git, write } from "../support/workspace.js";

const FILE = "specs/001-a #1/tasks.md";
const IN_URL = "specs/001-a%20%231/tasks.md";
const LIST = "# A\n- [ ] T1 One\n- [ ] T2 Two\n";

function pushedProject(remote = "git@github.com:acme/app.git") {
  const root = folder();
  const dir = join(root, "projects/app");
  const hash = commit(dir, { [FILE]: LIST });
  git(dir, `remote add origin ${remote}`);
  // All that a push leaves in the clone.
  const push = () => git(dir, "update-ref refs/remotes/origin/main HEAD");
  push();
  const urlOf = async (ref) => ((await show(await portfolioOf(root), ref)) as { url?: string }).url;
  return { dir, hash, push, urlOf };
}

test.each([
  ["https://me:hunter2@github.com/acme/app.git", "https://github.com/acme/app/blob/HASH/FILE?plain=1#L2"],
  ["git@gitlab.com:acme/team/app.git", "https://gitlab.com/acme/team/app/-/blob/HASH/FILE?plain=1#L2"],
  ["https://me@bitbucket.org/acme/app.git", "https://bitbucket.org/acme/app/src/HASH/FILE#lines-2"],
  ["https://github.com.example.org/acme/app.git", undefined],
  ["github/app", undefined],
])("the link for %s", async (remote, expected) => {
  const { hash, urlOf } = pushedProject(remote);
  expect(await urlOf("T1")).toBe(expected?.replace("HASH", hash).replace("FILE", IN_URL));
});

test("an edited line has no link, and a moved one links to where the remote has it", async () => {
  const { dir, urlOf } = pushedProject();
  write(dir, { [FILE]: "# A\r\n\r\n- [x] T1 One\r\n- [ ] T2 Two\r\n" });
  expect(await urlOf("T1")).toBeUndefined();
  expect(await urlOf("T2")).toMatch(/#L3$/);
});

test("a committed line gets its link with the push", async () => {
  const { dir, hash, push, urlOf } = pushedProject();
  const later = commit(dir, { [FILE]: `${LIST}- [ ] T3 Three\n` });
  // Nothing is kept about a file that has only just changed.
  await setTimeout(100);
  expect(await urlOf("T3")).toBeUndefined();
  expect(await urlOf("T1")).toContain(hash);
  push();
  expect(await urlOf("T3")).toContain(later);
});

test("a project in a larger repository links below its folder", async () => {
  const root = folder();
  const hash = commit(root, { "projects/app/tasks.md": LIST });
  git(root, "remote add up https://github.com/acme/all");
  git(root, "update-ref refs/remotes/up/main HEAD");
  expect(await show(await portfolioOf(root), "T2")).toMatchObject({
    url: `https://github.com/acme/all/blob/${hash}/projects/app/tasks.md?plain=1#L3`,
  });
});
