import { posix } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FORMAT_NAMES } from "../../src/formats/formats.js";
import { SAMPLES } from "./samples.js";
import { scanApp } from "./support.js";

const { basename, dirname, extname, join } = posix;

/** Each gives a file's new path. */
const MOVES = {
  "another name": (path) => join(dirname(path), `other${extname(path)}`),
  "a suffix": (path) => path.replace(/(\.\w+)$/, "_v2$1"),
  "another ending": (path) => path.replace(/\.\w+$/, ".txt"),
  "a second ending": (path) => `${path}.bak`,
  "upper case": (path) => join(dirname(path), basename(path).toUpperCase()),
  "lower case": (path) => path.toLowerCase(),
  "folders in upper case": (path) => join(dirname(path).toUpperCase(), basename(path)),
  "a subfolder": (path) => join(dirname(path), "later", basename(path)),
  "a folder beside its own": (path) => join(dirname(path).replace(/\/[^/]+$/, ""), "next", basename(path)),
};

const openIn = ({ items }) => items.filter(({ status }) => status === "open");

function expectAccountedFor(before, after, newPathOf = (file) => file) {
  const isNamed = (file) => after.unread.some((entry) => `${file}/`.startsWith(`${entry.file}/`));
  const lost = openIn(before).filter(
    ({ title, file }) => !openIn(after).some((item) => item.title === title) && !isNamed(newPathOf(file)),
  );
  expect(lost.map(({ uid }) => uid)).toEqual([]);
}

test("every format has a sample", () => {
  expect(Object.keys(SAMPLES).sort()).toEqual(FORMAT_NAMES.toSorted());
});

describe.each(Object.entries(SAMPLES))("%s", (_, { files, status }) => {
  test("nothing in its sample is called unread", async () => {
    expect((await scanApp(files)).unread).toEqual([]);
  });

  test("when one file moves, each open task stays open or its file is named", async () => {
    const before = await scanApp(files);
    const moved = fc.tuple(fc.constantFrom(...Object.keys(files)), fc.constantFrom(...Object.keys(MOVES)));
    await fc.assert(
      fc.asyncProperty(moved, async ([path, move]) => {
        // Outside any tool's folder, a backup is no work.
        fc.pre(path.includes("/") || move !== "a second ending");
        const { [path]: text, ...rest } = files;
        const target = MOVES[move](path);
        const after = await scanApp({ ...rest, [target]: text });
        expectAccountedFor(before, after, (file) =>
          file === `projects/app/${path}` ? `projects/app/${target}` : file,
        );
      }),
      { numRuns: 25 * Object.keys(files).length },
    );
  });

  test.runIf(status)("a task with an unknown status stays open", async () => {
    const [path, known, unknown] = status;
    expectAccountedFor(await scanApp(files), await scanApp({ ...files, [path]: files[path].replace(known, unknown) }));
  });

  test.skipIf(_ === "plain")("it is read in a package of a monorepo", async () => {
    const inPackage = Object.fromEntries(Object.entries(files).map(([path, text]) => [`apps/web/${path}`, text]));
    const [own, both] = [await scanApp(files), await scanApp({ ...files, ...inPackage })];
    const uids = both.items.map(({ uid }) => uid);
    expect(uids.filter((uid) => !uid.startsWith("app#apps/web/"))).toEqual(own.items.map(({ uid }) => uid));
    expect(both.items.filter(({ file }) => file.startsWith("projects/app/apps/web/"))).toHaveLength(own.items.length);
  });
});
