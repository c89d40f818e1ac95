import type { Dependency, EntryPoint } from "../report.js";
import type { Ecosystem } from "./ecosystem.js";
import { dependenciesIn, list, standardCommands, table, text, texts, toml } from "./values.js";

export const rust: Ecosystem = {
  name: "Rust",
  manifest: /(?:^|\/)Cargo\.toml$/,
  read(source, folder) {
    const data = toml(source);
    // A member writes `license.workspace = true`, and the root holds the value.
    const field = (key: string): string | undefined =>
      text(table(data.package)[key]) ?? text(table(data, "workspace", "package")[key]);
    const targets = (type: EntryPoint["type"], value: unknown): EntryPoint[] =>
      texts(list(value).map((target) => table(target).path)).map((file) => ({ type, file }));
    const dependencies = [data, data.workspace, ...Object.values(table(data.target))].flatMap(dependenciesOf);
    return {
      name: field("name"),
      description: field("description"),
      license: field("license"),
      dependencies,
      entryPoints: [...targets("cli", data.bin), ...targets("library", data.lib)],
      commands:
        data.workspace || !folder.hasHereOrAbove("../Cargo.toml")
          ? standardCommands({ build: "cargo build", test: "cargo test" })
          : [],
      tools: ["Cargo"],
      signs: [
        ...texts(table(data, "dependencies", "sqlx").features).map((feature) => `sqlx/${feature}`),
        // web = { package = "axum" }
        ...texts(Object.values(table(data.dependencies)).map((spec) => table(spec).package)),
      ],
    };
  },
  conventions: [
    { type: "main", path: /^src\/(?:main|bin\/[^/]+|bin\/[^/]+\/main)\.rs$/ },
    { type: "library", path: /^src\/lib\.rs$/ },
  ],
  testFiles: /(?:^|\/)tests\/(?:[^/]+|[^/]+\/main)\.rs$/,
  testsByContent: { path: /\.rs$/, holds: /^[ \t]*#\[(?:\w+::)?(?:test|rstest|wasm_bindgen_test)\b/m },
  builtInTests: { "cargo test": /^/ },
  frameworks: {
    Axum: "axum",
    "Actix Web": "actix-web",
    Rocket: "rocket",
    Tauri: "tauri",
    Leptos: "leptos",
    Yew: "yew",
    Dioxus: "dioxus",
    Bevy: "bevy",
    Anchor: "anchor-lang",
    Tokio: "tokio",
    clap: "clap",
    Tonic: "tonic",
    "wasm-bindgen": "wasm-bindgen",
    SQLx: "sqlx",
    Diesel: "diesel",
    SeaORM: "sea-orm",
    PostgreSQL: "postgres tokio-postgres sqlx/postgres",
    MySQL: "mysql sqlx/mysql",
    SQLite: "rusqlite sqlx/sqlite",
    MongoDB: "mongodb",
    Redis: "redis",
  },
  testFrameworks: {},
  coverage: {},
  tools: {},
};

function dependenciesOf(section: unknown): Dependency[] {
  const { dependencies, "dev-dependencies": dev, "build-dependencies": build } = table(section);
  return [...dependenciesIn(dependencies, false), ...dependenciesIn(dev, true), ...dependenciesIn(build, true)];
}
