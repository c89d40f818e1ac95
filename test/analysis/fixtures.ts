const json = JSON.stringify;

/** One small repository for each ecosystem. expected/<name>.txt holds its whole report. */
export const FIXTURES = {
  javascript: {
    "package.json": json({
      name: "shop",
      description: "Sells.",
      license: "MIT",
      bin: { shop: "dist/cli.js" },
      main: "gone.js",
      scripts: { test: "vitest", odd: "x" },
      dependencies: { next: "^15", pg: "8", own: "git+https://me:secret@example.com/own.git" },
      devDependencies: { vitest: "3", eslint: "9" },
    }),
    "pnpm-lock.yaml": "",
    "src/cli.ts": "run();",
    "src/cart.test.ts": "",
    "src/ab-test.ts": "",
    "test/helpers.ts": "export {};",
    "test/api.ts": 'test("a", () => {});',
  },
  python: {
    "api/pyproject.toml":
      '[project]\nname = "api"\ndependencies = ["FastAPI[all] >= 0.1 ; os_name == \'nt\'"]\n[project.scripts]\napi = "api.cli:main"\n[dependency-groups]\ndev = ["pytest-cov", { include-group = "x" }]\n[tool.ruff]',
    "api/src/api/cli.py": "pass",
    "api/tests/test_cli.py": "",
    "jobs/pyproject.toml":
      '[tool.poetry.dependencies]\npython = "^3.11"\ncelery = { version = "5" }\n[tool.poetry.group.dev.dependencies]\nmypy = "1"',
    "old/Pipfile": '[packages]\nflask = "*"',
    "requirements-dev.txt": "-r base.txt\n# note\nblack==24.1 \\\n  --hash=sha256:0\nhttps://example.com/a.zip",
  },
  rust: {
    "Cargo.toml":
      '[package]\nname = "tide"\n[[bin]]\npath = "tools/run.rs"\n[dependencies]\nweb = { package = "axum", version = "0.7" }\nsqlx = { version = "0.8", features = ["postgres"] }\n[dev-dependencies]\ninsta = "1"',
    "tools/run.rs": "fn main() {}",
    "src/lib.rs": "#[test]\nfn a() {}",
    "tests/api.rs": "",
  },
  go: {
    "go.mod":
      "module example.com/tide\nrequire github.com/spf13/cobra v1.8.0\nrequire (\n\tgithub.com/jackc/pgx/v5 v5.0.0\n\tgolang.org/x/sys v0.1.0 // indirect\n)\nexclude (\n\tgorm.io/gorm v1.0.0\n)",
    "cmd/tide/run.go": "package main\n\nfunc main() {}",
    "gen.go": "//go:build ignore\npackage main\nfunc main() {}",
    "tide_test.go": "package tide",
    Makefile: "VERSION := 1\ntest:\n\tgo test",
  },
  maven: {
    "pom.xml":
      "<project><parent><groupId>org.springframework.boot</groupId><artifactId>p</artifactId></parent><artifactId>ledger</artifactId><description>In &amp; out.</description><properties><v>1.10</v></properties><dependencies><dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>$" +
      "{v}</version><scope>test</scope></dependency></dependencies></project>",
    "src/main/java/com/example/LedgerApplication.java": "static void main(String[] a) {}",
    "src/test/java/com/example/LedgerTest.java": "",
  },
  gradle: {
    "settings.gradle.kts": 'rootProject.name = "tides"',
    "gradle/libs.versions.toml":
      '[versions]\nk = "3.0"\n[libraries]\nktor-core = { module = "io.ktor:ktor-core", version.ref = "k" }',
    "build.gradle.kts":
      'plugins {\n  jacoco\n}\nval pg = "42"\ndependencies {\n  implementation(libs.ktor.core)\n  // implementation("mysql:mysql:1")\n  runtimeOnly(\n    "org.postgresql:postgresql:$pg"\n  )\n  testImplementation(group = "io.kotest", name = "runner", version = "5")\n}\ntasks.register("x") {\n  description = "Not the project"\n}',
    "src/main/kotlin/Main.kt": "fun main() {}",
    "src/test/kotlin/TideSpec.kt": "",
  },
  dotnet: {
    "Directory.Packages.props":
      '<Project><ItemGroup><PackageVersion Include="Npgsql" Version="8.0" /></ItemGroup></Project>',
    "Api/Api.csproj":
      '<Project Sdk="Microsoft.NET.Sdk.Web"><ItemGroup><PackageReference Include="Npgsql" /></ItemGroup></Project>',
    "Api/Program.cs": "app.Run();",
    "Api/ABTest.cs": "",
    "Api.Tests/Api.Tests.csproj":
      '<Project><ItemGroup><PackageReference Include="xunit"><Version>2.9</Version></PackageReference></ItemGroup></Project>',
    "Api.Tests/CartTests.cs": "",
  },
  php: {
    "composer.json": json({
      name: "laravel/laravel",
      description: "The skeleton application for the Laravel framework.",
      require: { php: "^8", "laravel/framework": "^12" },
      "require-dev": { "pestphp/pest": "3" },
      scripts: { test: "pest" },
    }),
    "README.md": "# Bookings\n\nBooks rooms by the hour.",
    "public/index.php": "<?php",
    "tests/Unit/RoomTest.php": "",
  },
  ruby: {
    Gemfile:
      'gem "rails", "~> 8.0", ">= 8.0.1" # web\n=begin\ngem "sinatra"\n=end\ngroup :test do\n  gem "rspec-rails"\nend\ngem "pg"',
    "config.ru": "run App",
    "spec/room_spec.rb": "",
  },
  dart: {
    "pubspec.yaml":
      "name: agenda\ndescription: A diary.\ndependencies:\n  flutter:\n    sdk: flutter\n  http: 1.10\ndev_dependencies:\n  flutter_test:\n    sdk: flutter",
    "android/build.gradle": "",
    "lib/main.dart": "void main() {}",
    "test/diary_test.dart": "",
  },
  swift: {
    "Package.swift":
      'let package = Package(\n  name: "Tide",\n  dependencies: [\n    .package(url: "https://example.com/vapor/vapor.git", from: "4.0.0"),\n    // .package(url: "https://example.com/old", from: "1")\n  ]\n)',
    "Sources/Tide/main.swift": "run()",
    "Tests/TideTests/TideTests.swift": "import XCTest",
  },
  "setup-py": {
    "setup.py":
      'from setuptools import setup\nNEEDS = [\n  "click>=8",  # "no"\n  "rich[all]",\n]\nsetup(\n  name="tide",\n  long_description="No.",\n  description="Tide tables.",\n  install_requires=NEEDS,\n  extras_require={"test": ["pytest"]},\n  entry_points={"console_scripts": ["tide = tide.cli:main"]},\n)',
    "tide/cli.py": "pass",
    "tests/test_cli.py": "",
    "tools/setup.py": "def setup():\n  pass",
  },
  "setup-cfg": {
    "setup.cfg":
      "[metadata]\nname = tide\ndescription = file: ABOUT\nlicense = MIT\n[options]\ninstall_requires =\n  # a note\n  pandas>=2\n  tzdata; os_name == 'nt'\n[options.extras_require]\ndev = black",
    "src/tide/__init__.py": "pass",
    "lint/setup.cfg": "[flake8]\nmax-line-length = 99",
  },
  deno: {
    "deno.jsonc":
      '{\n  // the API\n  "tasks": { "dev": "deno run -A main.ts" },\n  "imports": { "web": "jsr:@oak/oak@^17", "@/": "./src/", },\n}',
    "main.ts": "await app.listen();",
    "main_test.ts": 'Deno.test("a", () => {});',
  },
  cmake: {
    "CMakeLists.txt":
      'project(tide DESCRIPTION "Tide tables." LANGUAGES CXX)\nfind_package(Boost 1.80 REQUIRED)\n# find_package(Qt6)\nadd_subdirectory(app)\nadd_executable(unit_tests tests/tide_test.cpp)\nadd_test(NAME unit COMMAND unit_tests)',
    "app/CMakeLists.txt": "add_executable($" + "{PROJECT_NAME}\n  tide.cpp\n  table.cpp)",
    "app/tide.cpp": "int main() {}",
    "tests/tide_test.cpp": "#include <gtest/gtest.h>",
  },
  mix: {
    "mix.exs":
      'def project, do: [app: :tide, deps: deps()]\ndef application, do: [mod: {Tide.Application, []}]\ndefp deps do\n  [{:phoenix, "~> 1.7"},\n  # {:oban, "~> 2"},\n  {:credo, "~> 1", only: [:dev, :test]}]\nend',
    "lib/tide/application.ex": "defmodule Tide.Application",
    "lib/tide_web/endpoint.ex": "",
    "test/tide_test.exs": "",
  },
  sbt: {
    "build.sbt":
      'val web = "0.23"\nname := "tide"\nlibraryDependencies ++= Seq(\n  "org.http4s" %% "http4s-dsl"   % web,\n  "org.scalameta" %% "munit" % "1.0" % Test\n)',
    "src/main/scala/Main.scala": "object Main extends IOApp",
    "src/test/scala/TideSuite.scala": "",
  },
  zig: {
    "build.zig":
      'const exe = b.addExecutable(.{\n  .name = "tide",\n});\n_ = b.step("run", "Run");\n_ = b.step("test", "Test");',
    "build.zig.zon":
      '.{\n  .name = .tide,\n  .dependencies = .{\n    .@"zig-clap" = .{ .url = "https://example.com/a" },\n  },\n  .paths = .{""},\n}',
    "src/main.zig": 'pub fn main() void {}\ntest "a" {}',
  },
  cabal: {
    "tide.cabal":
      "Name: tide\nsynopsis: Tide\n  tables.\nlicense: MIT\nexecutable tide\n  main-is: Main.hs\n  hs-source-dirs: app\n  build-depends:\n      base >=4 && <5\n    -- , old\n    , text\ntest-suite spec\n  build-depends: base, tide, hspec",
    "app/Main.hs": "main = pure ()",
    "test/Spec.hs": "",
  },
};
