import { folderOf } from "../../support/paths.js";
import type { Folder } from "../folder.js";
import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { built, library } from "./ecosystem.js";

interface Call {
  name: string;
  words: string[];
  /** Of the CMakeLists.txt that holds it. */
  dir: string;
}

const NOT_THE_PRODUCT = /test|bench|example|demo|fuzz|sample|\$/i;

export const cmake: Ecosystem = {
  name: "CMake",
  manifest: /CMakeLists\.txt$/,
  async read(source, folder) {
    // The lists of subfolders are read with the topmost one. Those of other toolchains are built by them.
    if (["CMakeLists.txt", "pubspec.yaml", "build.gradle", "build.gradle.kts"].some((name) => folder.above(name)))
      return;
    const calls = await callsFrom(source, folder);
    const named = (pattern: RegExp): Call[] => calls.filter(({ name }) => pattern.test(name));
    const project = named(/^project$/)[0]?.words ?? [];
    const targets = (pattern: RegExp): Call[] =>
      named(pattern)
        .map((call) => ({
          ...call,
          words: call.words.map((word) => word.replace(/\$\{(?:CMAKE_)?PROJECT_NAME\}/, () => project[0] ?? "$")),
        }))
        .filter(
          ({ words, dir }) =>
            !NOT_THE_PRODUCT.test(`${dir} ${words[0]}`) && !words.includes("IMPORTED") && !words.includes("ALIAS"),
        );
    const executables = targets(/^(?:qt\d?_)?add_executable$/);
    return {
      name: project[0]?.includes("$") ? undefined : project[0],
      description: project.includes("DESCRIPTION") ? project[project.indexOf("DESCRIPTION") + 1] : undefined,
      dependencies: named(/^(?:find_package|fetchcontent_declare)$/).flatMap(({ words: [name, version] }) =>
        name && !name.includes("$")
          ? [
              {
                name,
                version: /^\d/.test(version ?? "") ? (version as string) : null,
                dev: /test|catch2|benchmark/i.test(name),
              },
            ]
          : [],
      ),
      programs: executables.length
        ? built(
            "C or C++",
            executables.flatMap(({ words }) => words.slice(0, 1)),
          )
        : library("C or C++", undefined, targets(/^add_library$/).length),
      entryPoints: executables.flatMap(({ words: [name, ...sources], dir }) =>
        sources
          .filter((file) =>
            [name, "main"].includes(
              file
                .split("/")
                .at(-1)
                ?.replace(/\.c\w*$/, ""),
            ),
          )
          .map((file) => ({ type: "main", file: `${dir || "."}/${file}` })),
      ),
      defaults: {
        build: project.length > 0 && "cmake -B build && cmake --build build",
        test: named(/^(?:add_test|\w+_discover_tests)$/).length > 0 && "ctest --test-dir build",
      },
      signs: calls.map(({ name }) => name),
      tools: ["CMake"],
    };
  },
  conventions: [{ type: "main", path: /^(?:src\/|app\/)?main\.(?:c|cc|cpp)$/ }],
  testFiles: /(?:[_.-](?:unit)?tests?|(?:^|\/)tests?\/(?:[^/]+\/)?(?:test[_-]?[^/]+|[^/]+Tests?))\.(?:c|cc|cpp)$/,
  builtInTests: {
    GoogleTest: /include [<"]gtest\//,
    Catch2: /include [<"]catch2?[/.]/,
    doctest: /include [<"]doctest/,
  },
  frameworks: {
    Qt: "Qt5* Qt6* QT",
    GTK: "GTK*",
    raylib: "raylib",
    SDL: "SDL*",
    Boost: "Boost",
    OpenCV: "OpenCV",
    Drogon: "Drogon",
    SQLite: "SQLite3",
  },
  testFrameworks: { GoogleTest: "GTest googletest", Catch2: "Catch2" },
};

async function callsFrom(source: string, folder: Folder): Promise<Call[]> {
  let calls = callsIn(source, "");
  for (const path of folder.files(/\/CMakeLists\.txt$/).slice(0, 100))
    calls = calls.concat(callsIn(await folder.peek(path), folderOf(path)));
  return calls;
}

function callsIn(source: string, dir: string): Call[] {
  const code = codeLines(source.replace(/#\[\[[\s\S]*?(?:\]\]|$)/g, ""), "#").join("\n");
  return [...code.matchAll(/^(\w+) ?\(([^()]*)/gm)].map(([, name = "", rest = ""]) => ({
    name: name.toLowerCase(),
    words: [...rest.matchAll(/"([^"]*)"|\S+/g)].map(([word, text]) => text ?? word),
    dir,
  }));
}
