import { expect, test } from "vitest";
import { reportOf } from "./report-of.js";

const commandsOf = async (kind, files) =>
  (await reportOf(files)).commands
    .filter((found) => found.kind === kind)
    .map(({ dir, command }) => (dir === "." ? command : `${dir}: ${command}`));
const guard = 'if __name__ == "__main__":\n  run()';
const plugin = (group, artifact) =>
  `<project><build><plugins><plugin><groupId>${group}</groupId><artifactId>${artifact}</artifactId></plugin></plugins></build></project>`;

test.each([
  [
    ["cargo run --bin a", "cargo run --bin b --features tls"],
    {
      "Cargo.toml": '[package]\nname = "a"\n[[bin]]\nname = "b"\nrequired-features = ["tls"]',
      "src/main.rs": "",
      "src/bin/b.rs": "",
    },
  ],
  [["dotnet run --project Web.csproj"], { "Web.csproj": '<Project Sdk="Microsoft.NET.Sdk.Web"/>', "All.sln": "" }],
  [
    ["go run ./cmd/api"],
    { "go.mod": "module a", "cmd/api/a.go": "package main", "cmd/api/b.go": "package main\nfunc main() {}" },
  ],
  [
    ["./mvnw spring-boot:run"],
    {
      "pom.xml": plugin("org.springframework.boot", "spring-boot-maven-plugin"),
      mvnw: "",
      "src/main/java/App.java": "void main(",
    },
  ],
  [["mvn quarkus:dev"], { "pom.xml": plugin("io.quarkus", "quarkus-maven-plugin") }],
  [
    ["api: ../gradlew bootRun"],
    {
      gradlew: "",
      "settings.gradle": "",
      "api/build.gradle": "plugins {\n  id 'org.springframework.boot'\n}",
      "api/src/main/java/App.java": "void main(",
    },
  ],
  [["site: python manage.py runserver"], { "requirements.txt": "django", "site/manage.py": "import django" }],
  [
    ["uv run uvicorn app.main:api"],
    {
      "pyproject.toml": '[project]\ndependencies = ["fastapi", "uvicorn"]',
      "uv.lock": "",
      "app/main.py": "from fastapi import FastAPI\nfrom app.db import x\napi = FastAPI()",
      "app/db.py": "",
    },
  ],
  [
    ["src: python -m tide.cli"],
    { "requirements.txt": "", "src/tide/cli.py": `from tide import db\n${guard}`, "src/tide/db.py": "" },
  ],
  [
    ["uvicorn tide.app:app --app-dir src"],
    { "requirements.txt": "fastapi\nuvicorn", "src/tide/app.py": "from tide import db\napp = FastAPI()" },
  ],
  [["uvicorn serve:app"], { "requirements.txt": "fastapi[standard]", "serve.py": "app = create_app()" }],
  [
    ["web: bun run dev"],
    {
      "package.json": { workspaces: ["web"], packageManager: "bun@1" },
      "web/package.json": { scripts: { dev: "nuxt dev" } },
    },
  ],
  [
    ["uv run --project api uvicorn api.main:app"],
    {
      "api/pyproject.toml": '[project]\ndependencies = ["fastapi", "uvicorn"]',
      "api/uv.lock": "",
      "api/db.py": "",
      "api/main.py": "from api.db import rows\napp = FastAPI()",
    },
  ],
  [
    ["pnpm run dev"],
    { "package.json": { scripts: { dev: "vite" } }, "package-lock.json": "", "pnpm-workspace.yaml": "" },
  ],
  [["bash run.sh"], { "run.sh": "" }],
  [["python convert.py"], { "convert.py": guard, "helpers.py": "" }],
  [["node dist/cli.js"], { "package.json": { name: "a", bin: "dist/cli.js", scripts: { build: "tsc" } } }],
  [["docker compose up"], { "compose.yaml": "", "compose.prod.yaml": "" }],
  [["hugo server"], { "hugo.toml": "", "go.mod": "module a" }],
  [["go run './cmd/a b;c'"], { "go.mod": "module a", "cmd/a b;c/main.go": "package main\nfunc main() {}" }],
])("it is run with %j", async (expected, files) => expect(await commandsOf("run", files)).toEqual(expected));

test.each([
  [["dotnet test"], { "A.csproj": '<Project Sdk="MSTest.Sdk/3.8.2"/>' }],
  [
    ["dotnet test"],
    {
      "A.csproj":
        '<Project Sdk="Microsoft.NET.Sdk"><ItemGroup><PackageReference Include="TUnit"/></ItemGroup></Project>',
    },
  ],
  [
    ["uv run --extra dev pytest"],
    { "pyproject.toml": '[project.optional-dependencies]\ndev = ["pytest"]', "uv.lock": "", "test_a.py": "" },
  ],
  [["python -m unittest discover -s tests"], { "tests/test_a.py": "class A(unittest.TestCase):" }],
  [["npx vitest run"], { "package.json": { devDependencies: { vitest: "1" } }, "a.test.ts": "" }],
  [["node scripts/test-login.js"], { "package.json": "{}", "scripts/test-login.js": "" }],
  [["bats -r tests"], { "tests/a.bats": "" }],
])("it is tested with %j", async (expected, files) => expect(await commandsOf("test", files)).toEqual(expected));

test.each([
  ["a go.mod without Go", "test", { "go.mod": "module a" }],
  ["Jest without tests", "test", { "package.json": { scripts: { test: "jest" } } }],
  ["a script whose file is gone", "run", { "package.json": { scripts: { start: "node src/server.js" } } }],
  ["a script that only compiles", "run", { "package.json": { scripts: { dev: "tsc --watch" } } }],
  ["a target that only installs", "run", { Makefile: "dev:\n\tpip install -e .\n" }],
  ["a target that only prints", "run", { Makefile: 'dev:\n\t@echo "Use two terminals"\n\t@echo "  make api"\n' }],
  ["a script that only makes styles", "run", { "package.json": { scripts: { dev: "npx tailwindcss --watch" } } }],
  ["a build script", "run", { "build.py": guard }],
  ["a trial program", "run", { "go.mod": "module a", "test_codec/main.go": "package main\nfunc main() {}" }],
  [
    "a console script without its module",
    "run",
    {
      "setup.py":
        'from setuptools import setup\nsetup(name="a", entry_points={"console_scripts": ["a = gone.cli:main"]})',
    },
  ],
  ["a Flutter package", "run", { "pubspec.yaml": "dependencies:\n  flutter: any", "lib/a.dart": "" }],
  ["a Swift package for iOS", "build", { "Package.swift": "Package(platforms: [.iOS(.v17)])" }],
  ["the old project format of .NET", "build", { "A.csproj": '<Project ToolsVersion="15.0"/>' }],
])("%s has no %s command", async (_, kind, files) => expect(await commandsOf(kind, files)).toEqual([]));

test.each([
  ["poe", {}, ""],
  ["uv run poe", { "uv.lock": "" }, '[dependency-groups]\ndev = ["poethepoet"]'],
  ["poe", { "poetry.lock": "" }, ""],
  ["poetry", { "poetry.lock": "" }, '[tool.poe]\npoetry_command = ""'],
])("the tasks of Poe the Poet are run with %s (%#)", async (runner, files, more) => {
  const pyproject = `[tool.poe.tasks]\nserve = "app"\ntest.sequence = [{ cmd = "pytest" }]\n_lint = "ruff"\n${more}`;
  const { commands } = await reportOf({ ...files, "pyproject.toml": pyproject });
  expect(commands).toMatchObject([
    { kind: "run", command: `${runner} serve`, declared: true },
    { kind: "test", command: `${runner} test`, declared: true },
  ]);
});
