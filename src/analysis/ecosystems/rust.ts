import type { Folder } from "../folder.js";
import type { Dependency, EntryPoint } from "../report.js";
import type { Ecosystem } from "./ecosystem.js";
import { built, library } from "./ecosystem.js";
import { list, type Table, table, text, texts, toml } from "./values.js";

export const rust: Ecosystem = {
  name: "Rust",
  manifest: /Cargo\.toml$/,
  async read(source, folder) {
    const data = toml(source);
    const workspace = table(data.workspace ?? (await workspaceAbove(folder)));
    // A member writes `license.workspace = true`, and the root holds the value.
    const field = (key: string): string | undefined => {
      const own = table(data.package)[key];
      return text(own) ?? (!data.package || table(own).workspace ? text(table(workspace.package)[key]) : undefined);
    };
    const targets = (type: EntryPoint["type"], value: unknown): EntryPoint[] =>
      texts(list(value).map((target) => table(target).path)).map((file) => ({ type, file }));
    const crates = [data, data.workspace, ...Object.values(table(data.target))].flatMap((section) =>
      cratesOf(section, workspace),
    );
    const binaries = binariesOf(data, folder);
    const signs = crates
      .filter(({ dev }) => !dev)
      .flatMap(({ crate, features }) => [crate, ...features.map((feature) => `${crate}/${feature}`)]);
    // Firmware and front ends are started by tools of their own.
    const runsHere =
      !["yew", "leptos", "dioxus"].some((crate) => signs.includes(crate)) &&
      !(await folder.firstHolding(["src/main.rs"], /^#!\[no_main\]/m));
    const [needsFeatures] = binaries.values();
    const isTop = Boolean(data.workspace) || !folder.above("Cargo.toml");
    const isLibrary = data.package && binaries.size === 0 && (data.lib || folder.has("src/lib.rs"));
    return {
      name: field("name"),
      description: field("description"),
      license: field("license"),
      dependencies: crates.map(({ name, version, dev }) => ({ name, version, dev })),
      entryPoints: [
        ...targets("cli", data.bin).filter(({ file }) => file !== "src/main.rs"),
        ...targets("library", data.lib),
      ],
      programs: [
        ...built("Rust", [...binaries.keys()], signs.includes("clap") ? "command" : "app"),
        ...library("Rust", field("name"), isLibrary),
      ],
      defaults: {
        build: isTop && "cargo build",
        run: runsHere && binaries.size === 1 && !needsFeatures && "cargo run",
        test: isTop && runsHere && (data.package && workspace.members ? "cargo test --workspace" : "cargo test"),
      },
      tools: ["Cargo"],
      signs,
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
    egui: "eframe",
    iced: "iced",
    Slint: "slint",
    GTK: "gtk gtk4",
    Macroquad: "macroquad",
    Ratatui: "ratatui",
    Bevy: "bevy",
    Anchor: "anchor-lang",
    Tokio: "tokio",
    clap: "clap",
    Tonic: "tonic",
    "wasm-bindgen": "wasm-bindgen",
    SQLx: "sqlx",
    Diesel: "diesel",
    SeaORM: "sea-orm",
    PostgreSQL: "postgres tokio-postgres sqlx/postgres diesel/postgres sea-orm/sqlx-postgres",
    MySQL: "mysql sqlx/mysql",
    SQLite: "rusqlite sqlx/sqlite diesel/sqlite sea-orm/sqlx-sqlite",
    MongoDB: "mongodb",
    Redis: "redis",
  },
};

async function workspaceAbove(folder: Folder): Promise<unknown> {
  const path = folder.above("Cargo.toml");
  if (!path) return undefined;
  return (await folder.parsed(path, toml))?.workspace ?? workspaceAbove(folder.at(`${path}/..`));
}

/** `web = { package = "axum" }` renames a crate. With `workspace = true` the root gives the rest, and the features add up. */
function cratesOf(section: unknown, workspace: Table): (Dependency & { crate: string; features: string[] })[] {
  return ["dependencies", "dev-dependencies", "build-dependencies"].flatMap((group) =>
    Object.entries(table(section, group)).map(([name, own]) => {
      const spec = table(own).workspace ? table(workspace.dependencies)[name] : own;
      return {
        name,
        version: text(spec) ?? text(table(spec).version) ?? null,
        dev: group !== "dependencies",
        crate: text(table(spec).package) ?? name,
        features: [spec, own].flatMap((written) => texts(table(written).features)),
      };
    }),
  );
}

/** From the name of each binary to the features that it requires. */
function binariesOf(data: Table, folder: Folder): Map<string, string> {
  const packageName = text(table(data.package).name);
  const declared = list(data.bin).map((target) => table(target));
  const found =
    packageName && table(data.package).autobins !== false
      ? folder.files(/^src\/(?:main|bin\/[^/]+|bin\/[^/]+\/main)\.rs$/)
      : [];
  const discovered = found
    .filter((file) => !declared.some(({ path }) => text(path)?.replace(/^\.\//, "") === file))
    .map((file): Table => ({ name: /^src\/bin\/([^/.]+)/.exec(file)?.[1] ?? packageName }));
  const present = declared.filter(({ path }) => !path || folder.has(String(path)));
  return new Map(
    [...discovered, ...present].map((target) => [
      text(target.name) ?? packageName ?? "",
      texts(target["required-features"]).join(","),
    ]),
  );
}
