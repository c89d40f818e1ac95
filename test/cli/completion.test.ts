import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { ctx } from "../support/cli.js";
import { CLI, folder, onWindows, read } from "../support/workspace.js";

const ODD_NAMES = ["my shop", "it's", 'q"uote"', "x$(touch ran)", "y`touch ran`", "z*!;&\\n"];
const has = (shell) => !onWindows && spawnSync(shell, ["-c", "true"]).status === 0;

/** Runs a script whose `ctx` is the built one. */
function inWorkspace(shell, args) {
  const root = folder({
    ...Object.fromEntries([...ODD_NAMES, "acme/blog"].map((name) => [`projects/${name}/tasks.md`, ""])),
    "bin/ctx": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
    "notes.txt": "",
  });
  const env = { ...process.env, PATH: `${join(root, "bin")}${delimiter}${process.env.PATH}`, TERM: "xterm" };
  const { stdout } = spawnSync(shell, args, { cwd: root, env, encoding: "utf8", timeout: 100_000 });
  expect(existsSync(join(root, "ran"))).toBe(false);
  return { root, stdout };
}

// Zsh's zpty gives the shell a terminal. Each line is typed and ended with Tab, and `ctx` then records its last word.
const TYPIST = `
zmodload zsh/zpty
zpty shell $=1
zpty -w shell "$2"
zpty -w shell 'ctx() { for last; do :; done; printf "%s\\n" "$last" >> words; }'
for line in $argv[3,-1]; do zpty -w shell "$line"$'\\t'; done
zpty -w shell exit
while zpty -r shell chunk; do :; done`;

function typedWithTab(start, setUp, lines) {
  const { root } = inWorkspace("zsh", ["-fc", TYPIST, "typist", start, setUp, ...lines]);
  return read(root, "words").split("\n").slice(0, -1);
}

const COMPLETED = {
  "ctx nex": "next",
  "ctx hooks unin": "uninstall",
  "ctx list --rea": "--ready",
  "ctx list --status bl": "blocked",
  "ctx next --project ac": "acme/blog",
  "ctx next --project=ac": "--project=acme/blog",
  "ctx status bl": "blog",
  "ctx -C projects/acme status ac": "acme/blog",
  "ctx scan --output not": "notes.txt",
  "ctx status my\\ s": "my shop",
  ...Object.fromEntries(ODD_NAMES.map((name) => [`ctx status ${name[0]}`, name])),
};
const QUOTED = Object.fromEntries(
  ODD_NAMES.flatMap((name) => [..."'\""].map((quote) => [`ctx status ${quote}${name[0]}`, name])),
);

describe.each([
  ["bash", "bash --norc -i", 'eval "$(ctx completion bash)"'],
  ["zsh", "zsh -f -i", 'autoload compinit; compinit -u -D; eval "$(ctx completion zsh)"'],
])("%s", (shell, start, setUp) => {
  test("Tab completes commands, flags and project names, which stay text", ({ skip }) => {
    skip(!has(shell) || !has("zsh"), `needs ${shell}, and zsh for its terminal`);
    const wanted = { ...COMPLETED, ...QUOTED };
    expect(typedWithTab(start, setUp, Object.keys(wanted))).toEqual(Object.values(wanted));
  });
});

test("fish completes commands, flags and project names, which stay text", ({ skip }) => {
  skip(!has("fish"), "needs fish");
  const script = "ctx completion fish | source; for line in $argv; complete -C $line; end";
  const { stdout } = inWorkspace("fish", ["--no-config", "-c", script, ...Object.keys(COMPLETED)]);
  expect(
    stdout
      .trimEnd()
      .split("\n")
      .map((line) => line.split("\t")[0]),
  ).toEqual(Object.values(COMPLETED));
});

test("a broken configuration gives no names, and no error", () => {
  const root = folder({ "BaseContext.yaml": "a: [", "projects/app/tasks.md": "" });
  expect(ctx(root, "complete bash -- status a")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("another shell is told which ones there are", () => {
  expect(ctx(folder(), "completion tcsh")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bash, zsh or fish"),
  });
});
