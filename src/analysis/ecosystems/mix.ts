import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { built, hasTestFiles, library } from "./ecosystem.js";
import { texts } from "./values.js";

export const mix: Ecosystem = {
  name: "Mix",
  manifest: /mix\.exs$/,
  read(source, folder) {
    const code = codeLines(source, "#").join(" ");
    // {:plug, "~> 1.0", only: [:dev, :test]}
    const tuples = [
      ...code.matchAll(/\{ ?:(\w+), ?(?=["'][~<>=\d]|(?:git|github|path|in_umbrella):)(?:"([^"]*)")?([^{}]*)\}/g),
    ];
    const name = /\bapp: :(\w+)/.exec(code)?.[1];
    const isPhoenix = tuples.some(([, name]) => name === "phoenix") && folder.files(/^lib\/.*endpoint\.ex$/).length > 0;
    return {
      name,
      description: /(?:\bdescription:|@description) "([^"]+)"/.exec(code)?.[1],
      license: /\blicenses: \["([^"]+)"/.exec(code)?.[1],
      dependencies: tuples.map(([, name = "", version, options = ""]) => ({
        name,
        version: version ?? null,
        dev: options.includes("only:") && !options.includes(":prod"),
      })),
      entryPoints: [
        { type: "main", file: `lib/${name}/application.ex` },
        { type: "web", file: `lib/${name}_web/router.ex` },
        { type: "library", file: `lib/${name}.ex` },
      ],
      programs: isPhoenix
        ? [{ kind: "web app", platform: "Phoenix" }]
        : [
            ...built("Elixir", /\bescript:/.test(code) ? texts(name) : [], "command"),
            ...library("Elixir", name, /\bpackage:/.test(code)),
          ],
      defaults: {
        build: "mix compile",
        run: isPhoenix && "mix phx.server",
        test: hasTestFiles(folder, mix) && "mix test",
      },
      tools: ["Mix"],
    };
  },
  testFiles: /_test\.exs$/,
  builtInTests: { ExUnit: /^/ },
  frameworks: {
    Phoenix: "phoenix",
    LiveView: "phoenix_live_view",
    Ecto: "ecto ecto_sql",
    Oban: "oban",
    Absinthe: "absinthe",
    PostgreSQL: "postgrex",
    MySQL: "myxql",
    SQLite: "ecto_sqlite3",
  },
  coverage: { ExCoveralls: "excoveralls" },
  tools: { Credo: "credo", Dialyzer: "dialyxir" },
};
