import type { Folder } from "../folder.js";
import type { Dependency, EntryPoint } from "../report.js";
import type { Ecosystem } from "./ecosystem.js";
import { programOrLibrary } from "./kinds.js";
import { list, shellWord, standardCommands, type Table, table, text, texts, toml } from "./values.js";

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
    const run = [...binaries]
      .slice(0, 4)
      .map(([name, features]) =>
        ["cargo run", binaries.size > 1 && `--bin ${shellWord(name)}`, features && `--features ${shellWord(features)}`]
          .filter(Boolean)
          .join(" "),
      );
    const signs = crates
      .filter(({ dev }) => !dev)
      .flatMap(({ crate, features }) => [crate, ...features.map((feature) => `${crate}/${feature}`)]);
    // These are started by a tool of their own, which also builds the front end.
    const hasOwnRunner = ["tauri", "yew", "leptos", "dioxus"].some((crate) => signs.includes(crate));
    return {
      name: field("name"),
      description: field("description"),
      license: field("license"),
      dependencies: crates.map(({ name, version, dev }) => ({ name, version, dev })),
      entryPoints: [
        ...targets("cli", data.bin).filter(({ file }) => file !== "src/main.rs"),
        ...targets("library", data.lib),
      ],
      commands: standardCommands({ run: !hasOwnRunner && run }),
      executables: [...binaries.keys()],
      isLibrary: Boolean(data.package) && (Boolean(data.lib) || folder.has("src/lib.rs")),
      tools: ["Cargo"],
      signs: [...signs, ...(data.workspace ? [data.package && workspace.members ? "root package" : "workspace"] : [])],
    };
  },
  usage(component) {
    const { folder, uses, executables, hasTests, frameworks } = component;
    const isTop = uses("workspace") || uses("root package") || !folder.above("Cargo.toml");
    const isWeb = ["Yew", "Leptos", "Dioxus"].some((name) => frameworks.includes(name)) && folder.has("index.html");
    return {
      programs: programOrLibrary(component, "Rust", executables.length > 0 || isWeb),
      commands: standardCommands({
        build: isTop && "cargo build",
        run: uses("dioxus") ? folder.has("Dioxus.toml") && "dx serve" : isWeb && "trunk serve",
        test: isTop && hasTests && (uses("root package") ? "cargo test --workspace" : "cargo test"),
      }),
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
