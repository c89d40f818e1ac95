import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze } from "../../src/index.js";
import { commit, folder, write } from "../support/workspace.js";
import { inApp, reportOf } from "./report-of.js";

const dev = { dev: "vite" };
const oldProject = (items, properties = "<OutputType>WinExe</OutputType>") => ({
  "A.csproj": `<Project ToolsVersion="15.0"><PropertyGroup>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`,
});
const launcher =
  '<manifest><application><activity android:name=".Other"/><activity android:name=".ui.Home"><intent-filter><category android:name="android.intent.category.LAUNCHER"/></intent-filter></activity></application></manifest>';

test.each([
  [
    "mobile app (SwiftUI on iOS)",
    "Notes/NotesApp.swift",
    {
      "Notes.xcodeproj/project.pbxproj": "SDKROOT = iphoneos;",
      "Notes/NotesApp.swift": "import SwiftUI\n@main struct A: App {}",
    },
  ],
  [
    "mobile app (Android)",
    "app/src/main/java/ui/Home.kt",
    {
      "app/src/main/AndroidManifest.xml": launcher,
      "app/src/main/java/ui/Home.kt": "",
      "app/src/main/java/Other.kt": "",
    },
  ],
  ["mobile app (uni-app)", "main.js", { "pages.json": "{}", "manifest.json": "{}", "App.vue": "", "main.js": "" }],
  [
    "mobile app (WeChat Mini Program)",
    "app.js",
    { "project.config.json": "{}", "app.json": "{}", "app.js": "", "a.wxml": "" },
  ],
  [
    "mobile app (Flutter)",
    "lib/main.dart",
    {
      "pubspec.yaml": "dependencies:\n  flutter: any",
      "lib/main.dart": "main() {}",
      "android/app/src/main/AndroidManifest.xml": launcher,
    },
  ],
  [
    "desktop app (Electron)",
    "shell.js",
    {
      "package.json": { main: "shell.js", scripts: dev, devDependencies: { electron: "1", react: "1" } },
      "shell.js": "",
      "index.html": "",
    },
  ],
  [
    "desktop app (Tauri)",
    "src-tauri/src/main.rs",
    {
      "package.json": { scripts: dev, dependencies: { vue: "3" } },
      "index.html": "",
      "src-tauri/tauri.conf.json": "{}",
      "src-tauri/src/main.rs": "",
    },
  ],
  [
    "game (Godot)",
    "b.tscn",
    {
      "project.godot": 'run/main_scene="uid://b"',
      "a.tscn": '[gd_scene uid="uid://a"]\n[ext_resource uid="uid://b"]',
      "b.tscn": '[gd_scene uid="uid://b"]',
    },
  ],
  [
    "game (Unity)",
    "Assets/B.unity",
    {
      "ProjectSettings/ProjectVersion.txt": "",
      "ProjectSettings/EditorBuildSettings.asset":
        "  - enabled: 0\n    path: Assets/A.unity\n  - enabled: 1\n    path: Assets/B.unity",
      "Assets/A.unity": "",
      "Assets/B.unity": "",
    },
  ],
  [
    "browser extension (Manifest V3)",
    "src/worker.ts",
    {
      "package.json": { scripts: dev, dependencies: { react: "1" } },
      "index.html": "",
      "public/manifest.json": { manifest_version: 3, background: { service_worker: "worker.js" } },
      "src/worker.ts": "",
    },
  ],
  [
    "editor extension (VS Code)",
    "src/extension.ts",
    { "package.json": { main: "./out/extension.js", engines: { vscode: "1" } }, "src/extension.ts": "" },
  ],
  ["editor extension (Obsidian)", "main.ts", { "manifest.json": { id: "a", minAppVersion: "1" }, "main.ts": "" }],
  [
    "web app (Vite)",
    "index.html",
    {
      "package.json": { scripts: dev, dependencies: { react: "1" } },
      "index.html": "",
      "public/manifest.json": { name: "a" },
    },
  ],
  [
    "library (JavaScript)",
    "src/index.ts",
    {
      "package.json": { name: "a", exports: "./dist/index.js", scripts: dev, peerDependencies: { next: "1" } },
      "src/index.ts": "",
    },
  ],
  [
    "library (Rust)",
    "src/lib.rs",
    { "Cargo.toml": '[package]\nname = "a"\n[dependencies]\naxum = "1"', "src/lib.rs": "" },
  ],
  [
    "app (Rust)",
    "src/main.rs",
    { "Cargo.toml": '[package]\nname = "a"\n[dev-dependencies]\naxum = "1"', "src/main.rs": "" },
  ],
  ["editor extension (Neovim)", "plugin/a.lua", { "plugin/a.lua": "", "lua/a.lua": "" }],
  [
    "web app (Laravel)",
    "public/index.php",
    {
      "composer.json": { require: { "laravel/framework": "1" } },
      "public/index.php": "",
      artisan: "",
      "public/index.html": "",
      "package.json": { scripts: dev, devDependencies: { vite: "1", "laravel-vite-plugin": "1" } },
    },
  ],
  ["web app (Nuxt)", "app.vue", { "package.json": { scripts: { dev: "nuxt dev" } }, "app.vue": "" }],
  ["plugin (Anki)", "a/__init__.py", { "a/manifest.json": { package: "a", name: "A" }, "a/__init__.py": "" }],
  [
    "desktop app (WPF)",
    "App.xaml.cs",
    { ...oldProject('<ApplicationDefinition Include="App.xaml"/>'), "App.xaml.cs": "" },
  ],
  [
    "desktop app (Windows Forms)",
    "Program.cs",
    { ...oldProject("<Compile><SubType>Form</SubType></Compile>"), "Program.cs": "" },
  ],
  ["app (.NET)", "Program.cs", { ...oldProject(""), "Program.cs": "" }],
  ["infrastructure (NixOS)", "flake.nix", { "flake.nix": "{ outputs = _: { nixosConfigurations.a = 1; }; }" }],
  ["command (Node.js)", "cli.js", { "package.json": { name: "a", bin: "cli.js" }, "cli.js": "" }],
  [
    "app (Go)",
    "main.go",
    { "go.mod": "module a", "main.go": "package main\nconst template = `\npackage {{.Name}}\n`" },
  ],
  [
    "app (Go)",
    "portfolios/main.go",
    { "app.json": "{}", "portfolios/go.mod": "module a", "portfolios/main.go": "package main" },
  ],
])("%s starts at %s", async (expected, entry, files) => {
  const { overview, entry_points } = await reportOf(files);
  expect(overview.programs.map(({ kind, platform }) => `${kind} (${platform})`)).toEqual([expected]);
  expect(entry_points[0].file).toBe(entry);
});

test("the product comes before its tools, and its tests are no program", async () => {
  const tool = (dir) => ({ [`${dir}/go.mod`]: "module a", [`${dir}/main.go`]: "package main\nfunc main() {}" });
  const { overview } = await reportOf({
    ...tool("tools/gen"),
    "tools/gen/a.txt": "",
    ...tool("e2e"),
    ...tool("server"),
  });
  expect(overview.programs.map(({ evidence }) => evidence)).toEqual(["server/go.mod", "tools/gen/go.mod"]);
});

test("source code alone declares no program", async () => {
  const files = {
    "requirements.txt": "fastapi",
    "main.py": "app = FastAPI()",
    "tide.sh": "#!/bin/sh",
    "index.html": "",
  };
  expect((await reportOf(files)).overview.programs).toEqual([]);
});

test("files that git tracks count, whatever .gitignore says, and those beside them do not", async () => {
  const root = folder(inApp({ "go.mod": "module a", "cmd/tide/main.go": "package main" }));
  commit(join(root, "projects/app"));
  write(root, inApp({ ".gitignore": "tide", "cmd/tide/tide.go": "package main" }));
  expect((await analyze({ cwd: root }))[0].entry_points).toEqual([{ type: "main", file: "cmd/tide/main.go" }]);
});

test("the main test framework is the one that most files use", async () => {
  const files = {
    "Tests/ATests.swift": "import XCTest",
    "Tests/BTests.swift": "import Testing",
    "Tests/CTests.swift": "import Testing",
  };
  expect((await reportOf(files)).tests.framework).toBe("Swift Testing");
});

test("Electron's built main file is given as its source", async () => {
  const { entry_points } = await reportOf({
    "package.json": { main: "dist-electron/main.js" },
    "electron/main.ts": "",
  });
  expect(entry_points).toEqual([{ type: "main", file: "electron/main.ts" }]);
});

test("a web application in .NET's old format is no library, and has the packages of packages.config", async () => {
  const { overview, packages } = await reportOf({
    ...oldProject("", "<ProjectTypeGuids>{349C5851-65DF-11DA-9384-00065B846F21}</ProjectTypeGuids>"),
    "packages.config": '<packages><package id="Dapper" version="2.1.0"/></packages>',
  });
  expect(overview.programs).toMatchObject([{ kind: "web app" }]);
  expect(packages[0].dependencies).toEqual([{ name: "Dapper", version: "2.1.0", dev: false }]);
});
