import { join } from "node:path";
import { expect, test } from "vitest";
import { scan } from "../../src/index.js";
import { ctxJson } from "../support/cli.js";
import { commit, daysAgo, folder, scanned, write } from "../support/workspace.js";

export const inApp = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`projects/app/${path}`, content]));
export const scanApp = (files, config = "") =>
  scanned({ ...inApp({ "go.mod": "", ...files }), "BaseContext.yaml": config });
export const jsonLines = (...values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");

const short = (text) => text.replace(/^projects\/app\/|^app#/, "");
const words = (...parts) => parts.filter(Boolean).join(" ");

/** "uid standing" for each item. */
export const standings = ({ items }) =>
  items.map(({ uid, state, status, ready, archived }) =>
    words(short(uid), state ?? status, ready && "ready", archived && "archived"),
  );

export const faults = ({ diagnostics }) => diagnostics.map(({ code, file, line }) => `${code} ${short(file)}:${line}`);

/** All that a scan says, one line for each item, feature and diagnostic. */
export function resultOf(backlog) {
  const items = backlog.items.map((item, position) =>
    words(
      standings({ items: [backlog.items[position]] })[0],
      `'${item.title}'`,
      item.priority_source ? item.priority : "",
      item.parent && `under ${short(item.parent)}`,
      item.depends_on && `after ${item.depends_on.map(short)}`,
      item.labels && `[${item.labels}]`,
      item.scope.section && `(${item.scope.section})`,
      `${short(item.file)}:${item.line}`,
    ),
  );
  const features = backlog.features.map(
    ({ name, format, stage, title, open, done }) =>
      `feature ${name} ${format} ${stage} '${title}' ${done}/${open + done}`,
  );
  return [...items, ...features, ...faults(backlog)];
}

export function needsIn(files) {
  const { features } = ctxJson(folder(inApp(files)), "status app");
  return Object.fromEntries(features.map(({ name, needs }) => [name, needs]));
}

export const detailsIn = (files, ref) => ctxJson(folder(inApp(files)), `show app#${ref}`).details;

const SAVED = {
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "without a last line end": (text) => text.trimEnd(),
  "as UTF-16": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "as big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

/** What holds for every format. `change` is a later commit, and `events` are what the log says of it. */
export function testAsEveryFormat(name, files, { change, events }) {
  test.each(Object.keys(SAVED))("saved %s, it reads the same", async (way) => {
    const saved = Object.fromEntries(Object.entries(files).map(([path, text]) => [path, SAVED[way](text)]));
    expect(await scanApp(saved).then(resultOf)).toEqual(await scanApp(files).then(resultOf));
  });

  test("its files alone make a folder a project", async () => {
    expect(new Set((await scanned(inApp(files))).items.map(({ project }) => project))).toEqual(new Set(["app"]));
  });

  test("rules.formats turns it off", async () => {
    const { items, features } = await scanApp(files, `rules: { formats: { ${name}: false } }`);
    expect([...items, ...features]).toEqual([]);
  });

  test("its history tells what changed, and replays to today's tasks", async () => {
    const root = folder();
    const dir = join(root, "projects/app");
    commit(dir, files, { date: daysAgo(20) });
    const last = commit(write(dir, change), {}, { date: daysAgo(1) });
    const log = ctxJson(root, "log --since all").events;
    expect(
      log
        .filter((event) => event.commit === last)
        .map(({ event, uid }) => `${event} ${short(uid)}`)
        .sort(),
    ).toEqual(events);
    const replayed = {};
    for (const { uid, event } of log)
      replayed[uid] = { done: "done", removed: undefined, added: "open", reopened: "open" }[event];
    const { items } = await scan({ cwd: root });
    expect(replayed).toEqual(Object.fromEntries(items.map(({ uid, status }) => [uid, status])));
  });
}
