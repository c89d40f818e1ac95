// Adds a format to a copy of the source, as docs/contributing.md says, and asks the built program about it.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { CHECKOUT, commit, folder, git, read, write } from "../support/workspace.js";

const FORMAT = `
import type { TaskFormat } from "../../src/formats/format.js";

type Row = { key: string; text: string; closed?: boolean; note?: string };
const rowsIn = (bytes: Buffer): Row[] => bytes.toString().trim().split("\\n").map((line) => JSON.parse(line));

export const chores: TaskFormat<Row[]> = {
  name: "chores",
  files: [".chores/*.jsonl"],
  parse: async (bytes) => rowsIn(bytes),
  combine: (docs) => ({
    lists: [...docs].map(([path, rows]) => ({
      path,
      list: {
        tasks: rows.map((row, index) => ({
          line: index + 1, id: row.key, title: row.text, priority: "P2", status: row.closed ? "done" : "open", section: 0,
        })),
        sections: [{ scope: {} }],
        problems: [],
      },
    })),
  }),
  details: async ({ task, path, read }) => rowsIn(await read(path))[task.line - 1]?.note ?? "",
  ownFiles: { tool: "Chores", folders: [".chores"], withoutTasks: [] },
  order: "none",
  stableIds: true,
};
`;
const chores = (...rows) => ({ ".chores/all.jsonl": rows.map((row) => `${JSON.stringify(row)}\n`).join("") });

const [copy, root] = [folder(), folder({ "BaseContext.yaml": "" })];
const ask = (args) =>
  JSON.parse(execFileSync(process.execPath, [join(copy, "dist/cli.js"), ...args.split(" "), "--json"], { cwd: root }));

beforeAll(() => {
  for (const name of readdirSync(CHECKOUT).filter((name) => /^(?:src|scripts|skills|.*\.json)$/.test(name)))
    cpSync(join(CHECKOUT, name), join(copy, name), { recursive: true });
  symlinkSync(join(CHECKOUT, "node_modules"), join(copy, "node_modules"), "junction");
  const formats = read(copy, "src/formats/formats.ts").replace("TaskFormat[] = [", "$&chores, ");
  write(copy, {
    "src/formats/chores.ts": FORMAT,
    "src/formats/formats.ts": `import { chores } from "./chores.js";\n${formats}`,
  });
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: copy });

  const dir = join(root, "projects/app");
  const swept = { key: "c1", text: "Clean the floor", closed: true };
  commit(dir, chores({ key: "c1", text: "Sweep" }));
  commit(dir, chores(swept));
  git(dir, "checkout -b side");
  commit(dir, chores(swept, { key: "c2", text: "Dust", note: "Shelves too" }));
  git(dir, "checkout main");
});

test("scan lists its tasks", () => {
  expect(ask("scan").items).toMatchObject([{ uid: "app#c1", status: "done", file: "projects/app/.chores/all.jsonl" }]);
});

test("log follows them", () => {
  expect(ask("log").events.map(({ event, uid }) => `${event} ${uid}`)).toEqual(["added app#c1", "done app#c1"]);
});

test("--branches finds more", () => {
  expect(ask("list --branches").items).toMatchObject([{ uid: "app#c2", branch: "side" }]);
});

test("show gives their details", () => {
  expect(ask("show c2 --branches").details).toBe("Shelves too");
});

test("the dashboard has them", () => {
  expect(read(ask("dashboard").output)).toContain('"title":"Clean the floor"');
});
