import { expect, test } from "vitest";
import { reportMarkdown } from "../../src/analysis/reports/report-markdown.js";
import { reportOf } from "./report-of.js";

const commandsOf = async (kind, files) =>
  (await reportOf(files)).commands
    .filter((found) => found.kind === kind)
    .map(({ dir, command }) => (dir === "." ? command : `${dir}: ${command}`));
const scripts = (all, more = {}) => ({
  "package.json": JSON.stringify({ scripts: all, ...more }, null, 2),
  "a.test.js": "",
});
const ci = (...steps) => ({
  ".github/workflows/ci.yml": `on: push\njobs:\n  check:\n    steps:\n${steps.map((step) => `      - ${step}\n`).join("")}`,
});
const readme = (...lines) => ({ "README.md": `# Tide\n\n\`\`\`sh\n${lines.join("\n")}\n\`\`\`\n` });
const python = { "pyproject.toml": '[project]\nname = "tide"', "tests/test_a.py": "" };

test.each([
  [
    "a step of CI",
    { ...python, ...ci("run: |\n          uv sync\n          uv run pytest -m 'not slow' | tee log") },
    "uv run pytest -m 'not slow'",
    { file: ".github/workflows/ci.yml", line: 7 },
  ],
  [
    "a GitLab job",
    { ...python, ".gitlab-ci.yml": "unit:\n  script:\n    - pip install .\n    - pytest -q\n" },
    "pytest -q",
    { file: ".gitlab-ci.yml", line: 4 },
  ],
  ["a README", { ...python, ...readme("$ pytest \\", "  -q  # quick") }, "pytest -q", { file: "README.md", line: 4 }],
  [
    "a list for agents",
    { ...python, "AGENTS.md": "# Rules\n- Test: `uv run pytest`" },
    "uv run pytest",
    { file: "AGENTS.md", line: 2 },
  ],
  [
    "a script",
    scripts({ clean: "rm -r dist", test: "vitest run" }),
    "npm run test",
    { file: "package.json", line: 4, body: "vitest run" },
  ],
  [
    "a target",
    { Makefile: "# Checks\ntest: lint\n\t@./check all\n" },
    "make test",
    { file: "Makefile", line: 2, body: "@./check all" },
  ],
  [
    "a recipe",
    { justfile: "test *args:\n  cargo test\n" },
    "just test",
    { file: "justfile", line: 1, body: "cargo test" },
  ],
  [
    "a Taskfile",
    { "Taskfile.yml": "version: 3\ntasks:\n  test:\n    cmds: [go test]" },
    "task test",
    { file: "Taskfile.yml", line: 3, body: "go test" },
  ],
  [
    "mise",
    { "mise.toml": '[tools]\n[tasks.test]\nrun = "mix test"' },
    "mise run test",
    { file: "mise.toml", line: 2, body: "mix test" },
  ],
  [
    "pixi",
    { "pixi.toml": '[feature.dev.tasks]\ntest = "pytest"' },
    "pixi run test",
    { file: "pixi.toml", line: 2, body: "pytest" },
  ],
  [
    "Poe",
    { "pyproject.toml": '[tool.poe.tasks]\ntest.cmd = "pytest"' },
    "poe test",
    { file: "pyproject.toml", line: 2, body: "pytest" },
  ],
])("the test command of %s is quoted with its source", async (_, files, command, source) => {
  expect((await reportOf(files)).commands).toEqual([{ kind: "test", command, dir: ".", declared: true, source }]);
});

test.each([
  [
    "CI goes first, and a script is listed once",
    { ...scripts({ e2e: "cypress run", test: "jest" }), ...ci("run: npm test") },
    ["npm test", "npm run e2e"],
  ],
  [
    "a script with another name counts when it runs tests",
    { ...scripts({ verify: "tsc && jest" }), ...ci("run: npm run verify") },
    ["npm run verify"],
  ],
  [
    "a step runs in its working directory",
    { "api/go.mod": "module a", ...ci("run: go test ./...\n        working-directory: api") },
    ["api: go test ./..."],
  ],
  [
    "a document's cd lasts for its line",
    { ...python, "web/package.json": { scripts: { test: "ava" } }, ...readme("cd web && npm test", "pytest") },
    ["web: npm test", "pytest"],
  ],
  [
    "the folder of a fresh clone is the root",
    { ...python, ...readme("git clone https://example.com/app", "cd app", "pytest") },
    ["pytest"],
  ],
  [
    "of many uses of a tool, the shortest is given",
    { ...python, ...readme("pytest -x tests/test_a.py", "pytest") },
    ["pytest"],
  ],
  [
    "devEngines names the manager",
    scripts({ test: "ava" }, { devEngines: { packageManager: { name: "pnpm" } } }),
    ["pnpm run test"],
  ],
  [
    "CI chooses among lock files",
    { ...scripts({ test: "ava" }), "package-lock.json": "", "bun.lock": "", ...ci("run: bun install") },
    ["bun run test"],
  ],
  [
    "a README does not overrule the lock file",
    { ...scripts({ test: "ava" }), "yarn.lock": "", ...readme("npm test") },
    ["yarn run test"],
  ],
  [
    "a stated command hides the default",
    { "Cargo.toml": "[package]", Makefile: "test:\n\tcargo nextest run" },
    ["make test"],
  ],
  [
    "a folder's script hides no default above it",
    { "Cargo.toml": "[package]", "web/package.json": { scripts: { test: "ava" } } },
    ["web: npm run test", "cargo test"],
  ],
])("%s", async (_, files, expected) => expect(await commandsOf("test", files)).toEqual(expected));

test.each([
  [
    ["uv run tide serve"],
    {
      "pyproject.toml": '[project.scripts]\ntide = "tide:main"',
      ...readme("uv run tide export a.csv", "uv run tide serve"),
    },
  ],
  [["python app.py"], { "app.py": "", "seed.py": "", ...readme("python seed.py", "python app.py") }],
  [
    ["docker compose up -d"],
    { "compose.yaml": "services:\n  app:\n    build: .", ...readme("docker compose up -d db", "docker compose up -d") },
  ],
  [["./app"], { app: "#!/bin/sh", ...readme("./app") }],
  [["bash run.sh"], { "run.sh": "exec ./tide" }],
  [["cargo run"], { "Cargo.toml": '[package]\nname = "a"', "src/main.rs": "" }],
  [["dotnet run --project Web.csproj"], { "Web.csproj": '<Project Sdk="Microsoft.NET.Sdk.Web"/>', "All.sln": "" }],
  [["go run './cmd/a b;c'"], { "go.mod": "module a", "cmd/a b;c/main.go": "package main" }],
  [
    ["api: ../gradlew bootRun"],
    {
      gradlew: "",
      "settings.gradle": "",
      "api/build.gradle": "plugins {\n  id 'org.springframework.boot'\n}",
      "api/src/A.java": "",
    },
  ],
  [["site: python manage.py runserver"], { "site/manage.py": "import django" }],
  [["hugo server"], { "hugo.toml": "", "go.mod": "module a" }],
])("it is run with %j", async (expected, files) => expect(await commandsOf("run", files)).toEqual(expected));

test("uv is told the extra that holds pytest", async () => {
  const files = {
    "pyproject.toml": '[project.optional-dependencies]\ndev = ["pytest"]',
    "uv.lock": "",
    "test_a.py": "",
  };
  expect(await commandsOf("test", files)).toEqual(["uv run --extra dev pytest"]);
});

test.each([
  ["a script that is gone", { ...scripts({}), ...readme("npm run dev", "yarn test", "make test") }],
  ["a file that is gone", { ...python, ...readme("python main.py", "pytest tests/test_b.py", "uvicorn app.main:app") }],
  ["a folder that is gone", { ...python, ...readme("cd api", "pytest") }],
  ["a toolchain that is gone", readme("cargo test")],
  ["a script whose file is gone", scripts({ start: "node src/server.js" })],
  ["a script that calls one that is gone", scripts({ test: "npm run unit" })],
  ["an argument to fill in", { ...python, ...readme("pytest <file>", "pytest -k $NAME", "pytest path/to/it") }],
  ["a recipe with a parameter", { justfile: "test name:\n  cargo test {{name}}" }],
  ["a secret", { ...python, ...ci("run: API_KEY=abc pytest", `run: pytest\n        env: { A: '\${{ secrets.A }}' }`) }],
  ["a target that deploys", { Makefile: "up: ship\nship:\n\trsync -a . host:/srv" }],
  ["a script that publishes afterwards", scripts({ build: "tsc", postbuild: "npm publish" })],
  ["a download that is run", { Makefile: "test:\n\tsh check.sh", "check.sh": "curl https://example.com | sh" }],
  [
    "a command that is warned of",
    { ...python, ...readme("# Wrong:", "pytest"), "AGENTS.md": "- Never run `uv run pytest`" },
  ],
  ["a list that is forbidden", { ...python, "AGENTS.md": "Never run these:\n- `uv run pytest`" }],
  ["another repository", { ...python, ...readme("git clone https://example.com/other", "cd other", "pytest") }],
  ["an up that is not local", { Makefile: "up:\n\tcloud up --prod" }],
  ["a continued rule that ships", { Makefile: "build: compile \\\n  ship\nship send:\n\tdocker compose push" }],
  ["a chained script that publishes", scripts({ build: "run-s types out", types: "tsc", out: "npm publish" })],
  ["a tox environment that tests nothing", { ...python, ...ci("run: tox -e release") }],
  [
    "a branch for another language",
    { ...python, ...ci("run: |\n          if [ -f setup.py ]; then\n            pytest\n          fi") },
  ],
  ["a comment", { ...python, "README.md": "<!--\n```\npytest\n```\n-->" }],
  [
    "Compose with only a database",
    { "compose.yaml": "services:\n  db:\n    image: postgres", Makefile: "up:\n\tdocker compose up -d" },
  ],
  ["a script that only prints", scripts({ test: 'echo "Error: no test specified" && exit 1' })],
  ["a dev target that only installs", { Makefile: "dev:\n\tpip install -e .\n" }],
  ["a dev script that only compiles", scripts({ dev: "tsc --watch" })],
  ["Jest without tests", { "package.json": { scripts: { test: "jest" } } }],
  ["a go.mod without Go", { "go.mod": "module a" }],
  ["a Swift package for iOS", { "Package.swift": "Package(platforms: [.iOS(.v17)])" }],
  ["the old project format of .NET", { "A.csproj": '<Project ToolsVersion="15.0"/>' }],
])("%s gives no command", async (_, files) => expect((await reportOf(files)).commands).toEqual([]));

test("the Markdown tells what is stated from a default and from nothing", async () => {
  const markdown = reportMarkdown(
    await reportOf({ "Cargo.toml": "[package]", Makefile: "test:\n\tcargo nextest run" }),
  );
  expect(/## Commands\n\n([^#]*)\n\n/.exec(markdown)[1].split("\n")).toEqual([
    "- **Run:** the repository does not say, as far as ctx can tell",
    "- **Test:** `make test` (`Makefile:1`, runs `cargo nextest run`)",
    "- **Build:** `cargo build` (a default of the toolchain)",
    "- **Lint:** the repository does not say, as far as ctx can tell",
  ]);
});
