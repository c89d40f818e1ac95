// What is pinned here has been released. Add to it freely; change or remove nothing.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import YAML from "yaml";
import { ReportSchema } from "../src/analysis/schema.js";
import { BacklogSchema } from "../src/backlog/schema.js";
import { COMMANDS } from "../src/cli/command-list.js";
import { ctx, ctxJson } from "./support/cli.js";
import { expectPinned, flagsIn, jsonKeysIn } from "./support/surface.js";
import { CHECKOUT, commit, folder, read, snapshot } from "./support/workspace.js";

function examples() {
  const root = folder();
  cpSync(join(CHECKOUT, "examples"), root, { recursive: true });
  return root;
}

const commands = COMMANDS.flatMap(
  (spec) => spec.subcommands?.map((sub) => ({ ...sub, usage: `${spec.usage} ${sub.usage}` })) ?? spec,
);

test("commands and flags", () => {
  const lines = commands.map(({ usage, options }) => `${[usage, ...options.map(({ flags }) => flags)].join(" ")}\n`);
  expectPinned("commands.txt", lines.join(""), flagsIn);
});

test("each command has an example in its help, and each flag is in the manual", () => {
  const manual = read(CHECKOUT, "docs/commands.md");
  for (const { usage, options, hidden } of commands) {
    expect(ctx(CHECKOUT, `${usage.replace(/ [[<].*/, "")} --help`).stdout).toMatch(/Examples?:\n {2}ctx /);
    if (!hidden) for (const { long } of options) expect(manual).toContain(long);
  }
});

test("the keys of each JSON answer", () => {
  const root = examples();
  commit(root);
  const keys = (value) =>
    Object.entries(value).map(([key, field]) =>
      key !== "items" && key !== "then" && typeof field?.[0] === "object"
        ? `${key}[${Object.keys(field[0]).join(" ")}]`
        : key,
    );
  const asked = [
    "init",
    "add projects/blog",
    "scan",
    "analyze blog",
    "next",
    "brief",
    "status shop",
    "list",
    "show shop#T5",
    "show checkout",
    "check",
    "log",
    "review",
    "dashboard",
    "refresh",
    "hooks install",
    "hooks status",
    "hooks uninstall",
    "nope",
  ];
  expectPinned(
    "json.txt",
    asked.map((args) => `${args}: ${keys(ctxJson(root, args)).join(" ")}\n`).join(""),
    jsonKeysIn,
  );
});

test("the library's exports and types, as an installed package has them", () => {
  const root = examples();
  for (const name of ["dist", "package.json"])
    cpSync(join(CHECKOUT, name), join(root, "node_modules/ctx-collector", name), { recursive: true });
  const types = "AnalyzeOptions, Backlog, Diagnostic, Feature, Item, Report, ScanOptions";
  const user = folder({
    "use.mts": `import { scan } from "ctx-collector";\nexport type { ${types} } from "ctx-collector";\nexport const line: number = (await scan()).items[0].line;`,
  });
  cpSync(user, root, { recursive: true });
  const before = snapshot(root).length;
  const run = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  const program =
    'const all = await import("ctx-collector"); console.log(Object.keys(all).join(), (await all.scan()).items.length, (await all.analyze()).length)';
  expect(run("--input-type=module", "-e", program)).toMatchObject({
    stdout: "CtxError,analyze,scan 32 6\n",
    stderr: "",
  });
  expect(snapshot(root)).toHaveLength(before);
  expect(
    run(join(CHECKOUT, "node_modules/typescript/bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "use.mts"),
  ).toMatchObject({ status: 0, stdout: "" });
});

test.each([
  ["backlog", BacklogSchema, "scan", "state/backlog.yaml"],
  ["report", ReportSchema, "analyze", "reports/projects/shop.json"],
])("the %s holds to its shipped schema", async (name, source, command, output) => {
  const schema = toJsonSchema(source);
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(`../schemas/${name}.schema.json`);
  const root = examples();
  commit(root);
  ctx(root, command);
  const closed = JSON.parse(
    JSON.stringify(schema).replaceAll('"type":"object"', '"type":"object","additionalProperties":false'),
  );
  const validate = new Ajv().compile(closed);
  expect(validate(YAML.parse(read(root, output))) || validate.errors).toBe(true);
});

test("folders import one way", () => {
  const layers =
    "support lists formats workspace git backlog history analysis planning queries mcp dashboard refresh cli".split(
      " ",
    );
  const sources = readdirSync(join(CHECKOUT, "src"), { recursive: true }).filter((path) => /[\\/].*\.tsx?$/.test(path));
  const upward = sources.flatMap((path) => {
    const layerOf = (file) => layers.indexOf(file.split(/[\\/]/)[0]);
    const imports = [...read(CHECKOUT, "src", path).matchAll(/(?:from |import\()"(\.[^"]+\.js)"/g)].map((match) =>
      join(path, "..", match[1]),
    );
    return imports.filter((target) => layerOf(target) > layerOf(path)).map((target) => `${path} -> ${target}`);
  });
  expect(upward).toEqual([]);
});
