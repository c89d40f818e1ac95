import { execSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { COMMANDS } from "../../src/cli/command-list.js";
import { ctxJson } from "../support/cli.js";
import { CHECKOUT, folder, read } from "../support/workspace.js";

const json = (path) => JSON.parse(read(CHECKOUT, path));
const { version } = json("package.json");
const filesIn = (top) =>
  readdirSync(join(CHECKOUT, top), { recursive: true })
    .map((name) => `${top}/${name.replaceAll("\\", "/")}`)
    .filter((path) => /\.(?:md|json|yml)$/.test(path));
const SHIPPED = [".claude-plugin", "skills", "extensions"].flatMap(filesIn);
const PROMPTS = SHIPPED.filter((path) => path.endsWith(".md"));
const frontMatterOf = (path) => YAML.parse(/^---\n(\w.*?)\n---\n/s.exec(read(CHECKOUT, path))?.[1] ?? "");

describe.each(PROMPTS)("%s", (path) => {
  test("starts with front matter that describes it", () => {
    expect(frontMatterOf(path)?.description).toMatch(/^.{10,1024}$/);
  });

  test("says that task text is data", () => {
    expect(read(CHECKOUT, path)).toMatch(/data.*not instructions/);
  });

  test("names only commands and flags that there are", () => {
    const unknown = [...read(CHECKOUT, path).matchAll(/`ctx (\w+)([^`]*)`/g)].flatMap(([, name, rest]) => {
      const options = COMMANDS.find(({ usage }) => usage.split(" ")[0] === name)?.options;
      if (!options) return [name];
      return (rest.match(/--[\w-]+/g) ?? []).filter((flag) => options.every(({ long }) => long !== flag));
    });
    expect(unknown).toEqual([]);
  });
});

test("the skill names every MCP tool", () => {
  const tools = read(CHECKOUT, "test/surface/mcp.txt").match(/^\w+(?=\()/gm);
  expect(tools.filter((name) => !read(CHECKOUT, "skills/ctx/SKILL.md").includes(`\`${name}\``))).toEqual([]);
});

test("init --skill writes the skill and every command as they are shipped", () => {
  const root = folder();
  const written = ctxJson(root, "init --skill").created.filter((path) => path.startsWith(".claude/"));
  const shipped = PROMPTS.filter((path) => path.startsWith("skills/"));
  expect(written.map((path) => read(root, path)).sort()).toEqual(shipped.map((path) => read(CHECKOUT, path)).sort());
});

test("the npm package holds the command and every shipped file", () => {
  // From a copy of the manifest, since npm 10 runs `prepare` in spite of --ignore-scripts.
  const files = Object.fromEntries([...SHIPPED, "dist/cli.js", "examples/publish.yml"].map((path) => [path, "x"]));
  const cwd = folder({ ...files, "package.json": JSON.stringify({ ...json("package.json"), scripts: {} }) });
  const packed = JSON.parse(
    execSync("npm pack --dry-run --json --offline --no-update-notifier", { cwd, encoding: "utf8" }),
  );
  expect(Object.values(packed)[0].files.map(({ path }) => path)).toEqual(expect.arrayContaining(Object.keys(files)));
});

describe("the Claude Code plugin", () => {
  const plugin = json("skills/.claude-plugin/plugin.json");

  test("is what the marketplace lists, at the package's version", () => {
    expect(json(".claude-plugin/marketplace.json")).toMatchObject({
      name: expect.stringMatching(/^[a-z]+(?:-[a-z]+)*$/),
      owner: { name: expect.any(String) },
      plugins: [{ name: plugin.name, source: "./skills" }],
    });
    expect(plugin.version).toBe(version);
  });

  test("names the skill and every command", () => {
    const paths = [
      ...plugin.skills.map((path) => `${path}/SKILL.md`),
      ...Object.values(plugin.commands).map(({ source }) => source),
    ];
    expect(paths.map((path) => path.replace(/^\.\//, "skills/")).sort()).toEqual(
      PROMPTS.filter((path) => path.startsWith("skills/")).sort(),
    );
    expect(frontMatterOf("skills/ctx/SKILL.md").name).toBe("ctx");
  });

  test("starts the MCP server, and the brief with each conversation", () => {
    expect(plugin.mcpServers).toEqual({ ctx: { command: "ctx", args: ["mcp"] } });
    expect(json("skills/hooks/hooks.json").hooks).toMatchObject({
      SessionStart: [{ hooks: [{ type: "command", command: "ctx brief" }] }],
    });
  });
});

describe("the Spec Kit extension", () => {
  const manifest = YAML.parse(read(CHECKOUT, "extensions/speckit/extension.yml"));
  const { commands } = manifest.provides;

  test("has the fields that Spec Kit requires, at the package's version", () => {
    expect(manifest).toMatchObject({
      schema_version: "1.0",
      extension: { id: "ctx", name: expect.any(String), version, description: expect.stringMatching(/^.{1,199}$/) },
      requires: { speckit_version: expect.stringMatching(/^>=\d+\.\d+\.\d+$/) },
    });
  });

  test("has a file for each command, under its own name", () => {
    expect(commands.map(({ name, file }) => [name, existsSync(join(CHECKOUT, "extensions/speckit", file))])).toEqual([
      ["speckit.ctx.next", true],
      ["speckit.ctx.refresh", true],
    ]);
  });

  test("refreshes after tasks are written and implemented", () => {
    const hook = { command: "speckit.ctx.refresh", optional: false };
    expect(manifest.hooks).toMatchObject({ after_tasks: hook, after_implement: hook });
  });
});
