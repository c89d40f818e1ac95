import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { built, library } from "./ecosystem.js";
import { bracketed } from "./values.js";

export const zig: Ecosystem = {
  name: "Zig",
  manifest: /build\.zig$/,
  async read(source, folder) {
    const code = codeLines(source, "//").join(" ");
    const zon = codeLines(await folder.peek("build.zig.zon"), "//").join(" ");
    const listed = bracketed(/\.dependencies ?= ?\.(\{.*)/.exec(zon)?.[1] ?? "", 0);
    const names = [...code.matchAll(/addExecutable\(\.\{ ?(?:\.name = "([^"]+)")?/g)].map((match) => match[1] ?? "");
    return {
      // A string before Zig 0.14, and an enum literal since.
      name: /\.name ?= ?(?:\.@?)?"?([\w-]+)/.exec(zon)?.[1],
      dependencies: [...listed.matchAll(/\.(?:@")?([\w-]+)"? ?= ?\.\{/g)].map(([, name = ""]) => ({
        name,
        version: null,
        dev: false,
      })),
      programs: names.length
        ? built("Zig", names)
        : library("Zig", undefined, /\.add(?:Module|\w*Library)\(/.test(code)),
      defaults: { build: "zig build" },
      tools: ["Zig"],
    };
  },
  conventions: [
    { type: "main", path: /^(?:src\/)?main\.zig$/, holds: /\bpub fn main\(/ },
    { type: "library", path: /^src\/(?:root|lib)\.zig$/ },
  ],
  testsByContent: { path: /\.zig$/, holds: /^test [{"\w]/m },
  builtInTests: { "zig test": /^/ },
  frameworks: { raylib: "raylib raylib_zig", Zap: "zap" },
};
