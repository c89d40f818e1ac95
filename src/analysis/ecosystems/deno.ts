import type { Ecosystem } from "./ecosystem.js";
import { library } from "./ecosystem.js";
import { jsonc, table, text, texts } from "./values.js";

export const deno: Ecosystem = {
  name: "Deno",
  manifest: /deno\.jsonc?$/,
  async read(source, folder) {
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
      programs: library("Deno", text(data.name), exported.length),
      defaults: {
        test:
          Boolean(
            await folder.firstHolding(folder.files(/[._]test\.[jt]sx?$/).slice(0, 5), /\bDeno\.test\b|testing\/bdd/),
          ) && "deno test",
      },
      tools: ["Deno"],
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
