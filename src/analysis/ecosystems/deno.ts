import type { Ecosystem } from "./ecosystem.js";
import { library, programBy } from "./kinds.js";
import { declaredCommands, jsonc, standardCommands, table, text, texts } from "./values.js";

export const deno: Ecosystem = {
  name: "Deno",
  manifest: /deno\.jsonc?$/,
  read(source) {
    const data = jsonc(source);
    const exported = texts(text(data.exports) ?? table(data.exports)["."]);
    return {
      name: text(data.name),
      description: text(data.description),
      license: text(data.license),
      // "jsr:@std/path@^1", "npm:hono@4" or a URL. An alias for a folder of the project is no dependency.
      dependencies: Object.entries(table(data.imports)).flatMap(([alias, target]) => {
        const [, name, version] = /^(?:jsr|npm):\/?(@?[^@]+)(?:@([^/]+))?/.exec(text(target) ?? "") ?? [];
        if (name) return [{ name, version: version ?? null, dev: false }];
        return /^https?:/.test(text(target) ?? "")
          ? [{ name: alias.replace(/\/$/, ""), version: text(target) ?? null, dev: false }]
          : [];
      }),
      entryPoints: exported.map((file) => ({ type: "library", file })),
      isLibrary: exported.length > 0,
      commands: declaredCommands("deno task", Object.keys(table(data.tasks))),
      tools: ["Deno"],
    };
  },
  async usage({ folder, name, frameworks, entryPoints, isLibrary, declares }) {
    const main = entryPoints.find(({ type }) => type === "main")?.file;
    const serves = main && (await folder.firstHolding([main], /\bDeno\.serve\(/));
    const application = programBy(frameworks) ?? { kind: serves ? "service" : "command", platform: "Deno" };
    const hasTests = Boolean(
      await folder.firstHolding(folder.files(/[._]test\.[jt]sx?$/).slice(0, 5), /\bDeno\.test\b|testing\/bdd/),
    );
    return {
      programs: main ? [application] : isLibrary ? [library("Deno", name)] : [],
      commands: standardCommands({
        run: main && !declares("run") && `deno run ${main}`,
        test: hasTests && !declares("test") && "deno test",
      }),
    };
  },
  conventions: [{ type: "main", path: /^(?:src\/)?(?:main|server|cli)\.[jt]sx?$/ }],
  frameworks: {
    Fresh: "$fresh @fresh/core",
    Oak: "@oak/oak oak",
    Hono: "hono @hono/hono",
    Preact: "preact",
    Supabase: "@supabase/supabase-js",
  },
};
