import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { programOrLibrary } from "./kinds.js";
import { bracketed, declaredCommands, standardCommands } from "./values.js";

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
      executables: names,
      isLibrary: /\.add(?:Module|\w*Library)\(/.test(code),
      commands: declaredCommands(
        "zig build",
        [...code.matchAll(/\.step\( ?"([\w-]+)"/g)].map((match) => match[1] as string),
      ),
      tools: ["Zig"],
    };
  },
  usage(component) {
    const canStart = component.executables.length > 0 && component.entryPoints.some(({ type }) => type === "main");
    const usage = canStart && !component.declares("run") ? "Build it, and run it from zig-out/bin" : undefined;
    return {
      programs: programOrLibrary(component, "Zig", canStart).map((program) => ({
        ...program,
        usage: usage ?? program.usage,
      })),
      commands: standardCommands({ build: "zig build" }),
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
