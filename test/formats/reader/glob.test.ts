import fastGlob from "fast-glob";
import micromatch from "micromatch";
import { expect, test } from "vitest";
import { FORMATS } from "../../../src/formats/formats.js";
import { matchesGlob, withoutBraces } from "../../../src/formats/reader/glob.js";
import { FormatFiles } from "../../../src/workspace/discovery/format-files.js";
import { folder, onWindows } from "../../support/workspace.js";

const globs = FORMATS.flatMap(({ files, companions, settings }) => [
  files,
  companions,
  settings?.files,
  settings?.filesInFolders,
])
  .flat()
  .filter(Boolean);

/** For each glob, paths that fit it and paths that nearly do. */
const paths = [
  ...new Set(
    globs
      .flatMap((glob) => micromatch.braces(glob, { expand: true }))
      .flatMap((glob) =>
        ["a", ".b", "c/d"].map((name) =>
          glob
            .replace("**/", name === "a" ? "" : "e/f/")
            .replace("[0-9]", "7")
            .replaceAll("*", name),
        ),
      )
      .flatMap((path) => [path, `${path}x`, path.replace(/\.(?=\w+$)/, "_")]),
  ),
];

test("every glob of a format matches as in micromatch", () => {
  for (const glob of globs) {
    const expected = paths.filter((path) => micromatch.isMatch(path, glob, { dot: true }));
    expect(expected, glob).not.toEqual([]);
    expect(
      paths.filter((path) => matchesGlob(glob, path)),
      glob,
    ).toEqual(expected);
    expect(withoutBraces(glob)).toEqual(micromatch.braces(glob, { expand: true }));
  }
});

const search = (dir, files) => {
  const formats = [{ ...FORMATS.find(({ name }) => name === "conductor"), files, companions: [] }];
  return [...new FormatFiles(dir, new Map()).match({ formats, located: {} }).keys()];
};

test("the search finds what the globs name, and nothing beside it", () => {
  const cwd = folder(Object.fromEntries(paths.map((path) => [path, ""])));
  for (const { files } of FORMATS.filter((format) => format.files))
    expect(search(cwd, files)).toEqual(fastGlob.sync([...files], { cwd, dot: true }).sort());
});

test.skipIf(onWindows)("the search names a link to a file, and opens no link to a folder", () => {
  const dir = folder({ "real/a.md": "", "real/b.md": { link: "real/a.md" }, linked: { link: "real" } });
  expect(search(dir, ["**/*.md"])).toEqual(["real/a.md", "real/b.md"]);
});
