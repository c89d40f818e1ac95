import type { Folder } from "../folder.js";
import type { Command } from "../report.js";
import { wordsOf } from "./shell.js";

// What a command does, by the tool that it starts.

type Kind = Command["kind"];

interface Tool extends Partial<Record<Kind, RegExp>> {
  /** It finds its project by one of these, in the folder or above. */
  markers?: string[];
}

const TOOLS: Tool[] = [
  {
    markers: ["package.json"],
    test: /^(?:vitest|jest|mocha|ava|playwright test|cypress run|ng test|(?:turbo|nx|lerna)(?: \S+)* test)(?: |$)/,
    lint: /^(?:eslint|oxlint|biome (?:check|lint|ci)|tsc .*--noEmit|prettier .*--check|turbo(?: run)? lint)(?: |$)/,
    build: /^(?:(?:vite|next|nuxt|astro|ng|tauri)|turbo(?: run)?) build\b/,
    run: /^(?:vite$|(?:next|nuxt|astro|tauri|wrangler|turbo(?: run)?) dev\b|expo start\b|ng serve\b)/,
  },
  {
    test: /^(?:(?:node|tsx)(?: \S+)* --test|bun test|deno test|bats|Invoke-Pester)(?: |$)/,
    lint: /^(?:deno (?:lint|check)|shellcheck|pre-commit run)\b/,
  },
  {
    markers: [
      "pyproject.toml",
      "setup.py",
      "requirements.txt",
      "pytest.ini",
      "tox.ini",
      "Pipfile",
      "pixi.toml",
      "tests",
      "test",
    ],
    test: /^(?:pytest|unittest|hatch test|behave|(?:tox|nox)(?!.* -[es] (?!py|test)))(?: |$)/,
    lint: /^(?:ruff check|ruff format .*--check|black .*--check|flake8|pylint|mypy|(?:based)?pyright|ty check)(?: |$)/,
    build: /^(?:build|(?:uv|poetry|hatch|pdm) build)(?: -|$)/,
  },
  {
    test: /^(?:python[\d.]* )?\S*manage\.py test\b/,
    run: /^(?:(?:python[\d.]* )?\S*manage\.py runserver|(?:uvicorn|gunicorn|hypercorn)(?: \S+)* [\w.]+:\w+|flask(?: \S+)* run|fastapi (?:dev|run)|streamlit run)\b/,
  },
  {
    markers: ["Cargo.toml"],
    test: /^(?:cargo|cross)(?: \+\S+)? (?:test(?!.*--no-run)|nextest run|llvm-cov(?! clean| report)|tarpaulin)\b/,
    lint: /^cargo(?: \+\S+)? (?:clippy|check|fmt .*--check)\b/,
    build: /^cargo(?: \+\S+)? (?:tauri )?build\b/,
    run: /^cargo (?:run(?!.* --example)|tauri dev)\b|^(?:trunk|dx) serve\b/,
  },
  {
    markers: ["go.mod", "go.work"],
    test: /^(?:go test(?! -c\b)|gotestsum|ginkgo)\b/,
    lint: /^(?:go vet|golangci-lint run|staticcheck)\b/,
    build: /^(?:go|wails) build\b/,
    run: /^wails dev\b/,
  },
  {
    test: /^dotnet test\b/,
    lint: /^dotnet format .*--verify/,
    build: /^dotnet build\b/,
    run: /^dotnet (?:run|watch)\b(?!.*[Tt]est)/,
  },
  {
    markers: ["pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts", "build.sbt"],
    test: /^\S*(?:mvnw?|gradlew?|sbt)(?!.* (?:-DskipTests|-Dmaven\.test\.skip|(?:-x|--exclude-task) test))(?: \S+)* (?:\S*:)?(?:test\w*|\w+Tests?|verify|check)(?: |$)/,
    lint: /^\S*gradlew?(?: \S+)* (?:lint\w*|detekt|ktlintCheck|spotlessCheck)\b/,
    run: /^\S*(?:mvnw?|gradlew?|sbt)(?: \S+)* (?:\S*:)?(?:run|bootRun|quarkus:dev|quarkusDev|runIde)(?: |$)/,
    build: /^\S*(?:mvnw?|gradlew?|sbt)(?: \S+)* (?:\S*:)?(?:build|assemble\w*|package|install|compile)(?: |$)/,
  },
  {
    markers: ["pubspec.yaml"],
    test: /^(?:flutter|dart) test\b/,
    lint: /^(?:flutter|dart) analyze\b/,
    build: /^flutter build\b/,
    run: /^flutter run\b/,
  },
  { markers: ["Package.swift"], test: /^swift test\b/, build: /^swift build\b/, run: /^swift run(?: [A-Z]\w*)?$/ },
  { test: /^xcodebuild(?: \S+)* test\b/, lint: /^swiftlint\b/, build: /^xcodebuild(?: \S+)* build\b/ },
  {
    markers: ["Gemfile"],
    test: /^(?:bin\/)?(?:rspec|(?:rails|rake)(?: \S+)* (?:test|spec))\b/,
    lint: /^(?:bin\/)?(?:rubocop|standardrb)\b/,
    run: /^(?:bin\/)?(?:rails s(?:erver)?|jekyll serve)\b/,
  },
  {
    markers: ["composer.json"],
    test: /^(?:php )?(?:artisan test|(?:bin\/)?phpunit|pest)\b/,
    lint: /^(?:phpstan|psalm|pint --test)\b/,
    run: /^php artisan serve\b/,
  },
  {
    markers: ["mix.exs"],
    test: /^mix (?:test|coveralls)\b/,
    lint: /^mix (?:credo|dialyzer)\b/,
    build: /^mix compile\b/,
    run: /^mix phx\.server\b/,
  },
  {
    test: /^(?:ctest|(?:cabal|stack|forge|meson|bazel|dune) test)\b/,
    build: /^(?:cmake --build|(?:cabal|stack|forge|bazel|dune|nix|mkdocs) build\b|zig build(?: -|$))/,
    run: /^(?:hugo serve(?:r)?|mkdocs serve)\b/,
  },
];

/** What only sets the scene: "CI=1 uv run --extra dev python -m " before "pytest". */
const WRAPPERS =
  /^(?:\w+=\S* |(?:env|time|timeout \w+|xvfb-run|cross-env|npx|bunx|uvx|c8|nyc|fvm|nix develop|(?:uv|poetry|pdm|pipenv|hatch|rye|pixi|coverage) run|(?:pnpm|npm|yarn|bundle|mise) exec|(?:python[\d.]*|py)(?: -[WX] \S+| -[a-lu-zA-V])* -m)(?: (?:--(?:extra|group|with|python|project|directory|package|env-file|source|environment)|-[pe]) [^-\s]\S*| -\S*)* |\S*(?:venv|vendor|node_modules)\/\.?(?:bin|Scripts)\/)+/;

/** The words of a command, one space apart, from the tool on. */
export function fromTool(command: string): string {
  const words = wordsOf(command).map((word) => word.replaceAll(" ", "_"));
  return words.join(" ").replace(WRAPPERS, "");
}

/** `namesItsProject` is for a command such as `cargo test --manifest-path api/Cargo.toml`. */
export function kindByTool(tool: string, folder: Folder, namesItsProject: boolean): Kind | undefined {
  const isHere = (marker: string): boolean => Boolean(folder.nearest(marker)) || folder.hasFolder(marker);
  for (const { markers, ...patterns } of TOOLS) {
    const kind = (Object.keys(patterns) as Kind[]).find((kind) => patterns[kind]?.test(tool));
    if (kind) return !markers || namesItsProject || markers.some(isHere) ? kind : undefined;
  }
  return undefined;
}

// "python3 -u app.py", "go run ./cmd/api", "./scripts/test.sh"
const STARTS_FILE =
  /^(?:(?:python[\d.]*|node|tsx|ts-node|nodemon|bun|deno|ruby|php|bash|sh|zsh|pwsh|go|dart)(?: run| watch)?(?: -[^cemr\s]\S*)* |(?=\.\/|\w+\/|\S+\.py))([\w.][\w./-]*)(?: (.*))?$/;

/** The file or folder that a command starts, and the arguments that it is given. */
export function startedFile(tool: string): { path: string; args: string } | undefined {
  const [, path, args = ""] = STARTS_FILE.exec(tool) ?? [];
  return path && /[./]/.test(path) ? { path: path.replace(/^\.\/(?=.)/, ""), args } : undefined;
}

const COMPOSE_FILES = ["compose.yaml", "compose.yml", "docker-compose.yml", "docker-compose.yaml"];

/** Compose runs the project only when it builds an image, and is not told to start a few services such as a database. */
export async function composesProject(tool: string, folder: Folder): Promise<boolean> {
  const [, options] = /^docker[ -]compose((?: -\S+(?: [^-\s]\S*)?)*) up(?: -\S+)*$/.exec(tool) ?? [];
  if (options === undefined) return false;
  const named = [...options.matchAll(/ (?:-f|--file) (\S+)/g)].map((match) => match[1] as string);
  return Boolean(await folder.firstHolding(named.length ? named : COMPOSE_FILES, /^\s+build:/m));
}
