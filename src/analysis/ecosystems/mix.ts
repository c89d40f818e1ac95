import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { command, library } from "./kinds.js";
import { standardCommands } from "./values.js";

export const mix: Ecosystem = {
  name: "Mix",
  manifest: /mix\.exs$/,
  read(source) {
    const code = codeLines(source, "#").join(" ");
    // {:plug, "~> 1.0", only: [:dev, :test]}
    const tuples = [
      ...code.matchAll(/\{ ?:(\w+), ?(?=["'][~<>=\d]|(?:git|github|path|in_umbrella):)(?:"([^"]*)")?([^{}]*)\}/g),
    ];
    const name = /\bapp: :(\w+)/.exec(code)?.[1];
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
      executables: name && /\bescript:/.test(code) ? [name] : [],
      isLibrary: /\bpackage:/.test(code) || (Boolean(name) && !/\bmod: ?\{/.test(code)),
      tools: ["Mix"],
    };
  },
  usage({ folder, name, frameworks, executables, isLibrary, hasTests }) {
    const test = hasTests && "mix test";
    if (frameworks.includes("Phoenix") && folder.files(/^lib\/.*endpoint\.ex$/).length)
      return {
        programs: [{ kind: "web app", platform: "Phoenix" }],
        commands: standardCommands({ run: "mix phx.server", test }),
      };
    if (executables.length)
      return {
        programs: [command("Elixir")],
        commands: standardCommands({ build: "mix escript.build", run: `./${name}`, test }),
      };
    if (isLibrary || !name)
      return {
        programs: name ? [library("Elixir", name)] : [],
        commands: standardCommands({ build: "mix compile", test }),
      };
    return {
      programs: [{ kind: "service", platform: "Elixir" }],
      commands: standardCommands({ run: "mix run --no-halt", test }),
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
