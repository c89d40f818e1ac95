import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { gitFactsOf } from "../../src/git/head.js";
import { storedHead } from "../../src/git/stored-commit.js";
import { commit, folder, git, write } from "../support/workspace.js";

const stored = (dir) => storedHead({ gitDir: join(dir, ".git"), commonDir: join(dir, ".git") })?.summary;

function fromGit(dir) {
  const [hash, seconds, author, subject] = execFileSync(
    "git",
    ["log", "-1", "--format=format:%H%x00%ct%x00%an%x00%s"],
    { cwd: dir, encoding: "utf8" },
  ).split("\0");
  return { hash, date: new Date(seconds * 1000).toISOString().replace(".000", ""), author, subject };
}

function withMessage(message, settings = []) {
  const dir = folder();
  commit(dir);
  const identity = ["-c", "user.name=Tëster B", "-c", "user.email=t@example.com", ...settings];
  execFileSync("git", [...identity, "commit", "--allow-empty", "--allow-empty-message", "--cleanup=verbatim", "-qF-"], {
    cwd: dir,
    input: message,
  });
  return dir;
}

test.each(["one", "\n \ntwo \n  lines\r\n\nand a body", "潮汐\n", ""])(
  "the commit with the message %j is read as git reads it",
  (message) => {
    const dir = withMessage(message);
    expect(stored(dir)).toEqual(fromGit(dir));
  },
);

test("a packed commit, under a packed ref and on a detached HEAD", () => {
  const dir = withMessage("packed");
  git(dir, "gc -q");
  expect(stored(dir)).toEqual(fromGit(dir));
  git(dir, "checkout -q --detach");
  expect(stored(dir)).toEqual(fromGit(dir));
});

test("another encoding is left to git", async () => {
  const dir = withMessage(Buffer.from("caf\xe9", "latin1"), ["-c", "i18n.commitEncoding=latin1"]);
  expect(stored(dir)).toBeUndefined();
  expect((await gitFactsOf(dir)).last_commit.subject).toBe("café");
});

test("a replaced commit is left to git", () => {
  const dir = withMessage("replaced");
  git(dir, "replace HEAD HEAD~");
  expect(stored(dir)).toBeUndefined();
});

test("a ref that leads out of the repository is not followed", () => {
  const dir = withMessage("one");
  write(dir, { elsewhere: fromGit(dir).hash, ".git/HEAD": "ref: refs/heads/../../../elsewhere" });
  expect(stored(dir)).toBeUndefined();
});
