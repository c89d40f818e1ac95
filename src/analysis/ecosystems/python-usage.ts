import { below, folderOf, nameOf, pathBelow } from "../../support/paths.js";
import type { Folder } from "../folder.js";
import type { Component, LocalCommand, LocalProgram, Usage } from "./ecosystem.js";
import { command, library, programBy } from "./kinds.js";
import { shellWord, standardCommands } from "./values.js";

const WEB_FRAMEWORKS = ["FastAPI", "Flask", "Litestar", "Streamlit", "Gradio"];
const MAIN_GUARD = /^if __name__ ?== ?["']__main__["']/m;
const LOOSE_SCRIPT = /^(?:src\/)?(?!setup\.py|conftest|noxfile|test_|_)[\w-]+(?<!_test)\.py$/;

interface Start {
  file: string;
  program: LocalProgram;
  command?: string;
  /** Where to run it, from the project's root. */
  dir?: string;
}

export async function pythonUsage(component: Component): Promise<Usage> {
  const { folder, tools, executables, isLibrary, name } = component;
  const manager = tools.find((tool) => tool !== "pip" && tool !== "setuptools");
  const prefix = manager ? `${manager.toLowerCase()} run ` : "";
  const starts = await startsOf(component);
  const applications = starts.filter(({ program }) => program.kind !== "command");
  const chosen = applications.length || executables.length ? applications : starts;
  const runs = chosen
    .slice(0, 3)
    .flatMap(({ command, dir = folder.path }): LocalCommand[] =>
      command ? [{ kind: "run", command: prefix + command, declared: false, dir: wayTo(dir, folder) }] : [],
    );
  const installed = executables
    .slice(0, 3)
    .map((name): LocalCommand => ({ kind: "run", command: prefix + shellWord(name), declared: true }));
  const byFramework = programBy(withoutWebFrameworks(component.frameworks));
  const programs = [
    ...(executables.length ? [byFramework ?? command("Python", executables)] : []),
    ...chosen.map(({ program }) => program),
  ];
  const isOnlyLibrary = isLibrary && programs.length === 0;
  const files = new Set(starts.map(({ file }) => file));
  return {
    programs: isOnlyLibrary
      ? [library("Python", name)]
      : programs.sort((a, b) => Number(a.kind === "command") - Number(b.kind === "command")),
    entryPoints: [
      ...component.entryPoints.filter(
        ({ type, file }) => type === "cli" || files.has(file) || /(?:sgi|lambda_function)\.py$/.test(file),
      ),
      ...chosen.map(({ file }) => ({ type: "main" as const, file })),
      ...(isOnlyLibrary ? packageFiles(name).map((file) => ({ type: "library" as const, file })) : []),
    ],
    commands: [...runs, ...installed, ...(await testCommands(component, prefix, starts))],
  };
}

/** The `__init__.py` of the package that a distribution is named after. */
export function packageFiles(name = ""): string[] {
  return ["", "src/"].map((root) => `${root}${name.toLowerCase().replaceAll("-", "_")}/__init__.py`);
}

function wayTo(dir: string, folder: Folder): string {
  return `${"../".repeat(folder.path ? folder.path.split("/").length : 0)}${dir}`;
}

async function startsOf(component: Component): Promise<Start[]> {
  const startsIn = async (files: string[]): Promise<Start[]> => {
    const found: Start[] = [];
    for (const file of files.slice(0, 20)) {
      const start = await startAt(file, component);
      if (start) found.push(start);
    }
    return found;
  };
  const depthOf = (file: string): number => file.split("/").length;
  const conventional = await startsIn(
    component.entryPoints.map(({ file }) => file).sort((a, b) => depthOf(a) - depthOf(b)),
  );
  const lacksItsWebApp =
    component.frameworks.some((name) => WEB_FRAMEWORKS.includes(name)) &&
    conventional.every(({ program }) => program.kind === "command");
  if (lacksItsWebApp && !component.executables.length) {
    const others = component.folder
      .files(/^(?!tests?\/)(?:[\w-]+\/){0,2}(?!test_|debug|check)[\w-]+\.py$/)
      .sort((a, b) => depthOf(a) - depthOf(b));
    const file = await component.folder.firstHolding(
      others.slice(0, 100),
      /^\w+ = (?:FastAPI|Flask|Litestar)\(|^def create_app\(|^st\.set_page_config\(/m,
    );
    if (file) conventional.unshift(...(await startsIn([file])));
  }
  // Beside another ecosystem's manifest, a loose script is only a helper.
  const isAlone =
    component.hasManifest ||
    !component.folder.files(
      /^(?:[^/]+\/)?(?:package\.json|go\.mod|Cargo\.toml|pom\.xml|pubspec\.yaml|composer\.json|CMakeLists\.txt|build\.gradle.*|.*\.sln)$/,
    ).length;
  if (conventional.length || component.isLibrary || !isAlone)
    return conventional.filter(({ program }) => isAlone || program.kind !== "command");
  return startsIn(component.folder.files(LOOSE_SCRIPT));
}

async function startAt(file: string, { folder, frameworks, uses }: Component): Promise<Start | undefined> {
  const source = await folder.peek(file, 200_000);
  const path = folder.fromRoot(file);
  // Pulumi runs its own `__main__.py`, and `uv init` leaves a greeting.
  if (folder.has("Pulumi.yaml") || /^def main\(\):\n +print\("Hello from /.test(source)) return undefined;
  if (nameOf(file) === "manage.py" && /django/i.test(source)) {
    const isApi =
      frameworks.includes("Django REST framework") && !/TemplateView|\brender\(/.test(await viewsOf(folder));
    const program: LocalProgram = { kind: isApi ? "service" : "web app", platform: "Django" };
    return { file, program, command: "python manage.py runserver", dir: folderOf(path) };
  }
  if (/^import streamlit\b/m.test(source))
    return { file, program: { kind: "web app", platform: "Streamlit" }, command: `streamlit run ${shellWord(file)}` };
  const dir = importRoot(path, source, folder.root);
  const inner = pathBelow(dir, path) as string;
  const module = shellWord(inner.replace(/(?:\/__(?:main|init)__)?\.py$/, "").replaceAll("/", "."));
  const canRun = MAIN_GUARD.test(source) || nameOf(file) === "__main__.py";
  const direct = canRun ? `python ${inner.includes("/") ? `-m ${module}` : shellWord(inner)}` : undefined;
  const server = /^from (fastapi|flask|litestar) import/m.exec(source)?.[1];
  const app = /^(\w+)(?:: \w+)? = (?:FastAPI|Flask|Litestar|(?:create|get|make|build)_app\w*)\(/m.exec(source)?.[1];
  const factory = /^def (create_app)\((?:\)|[^,)=]*=)/m.exec(source)?.[1];
  const platform = ["FastAPI", "Flask", "Litestar"].find((name) =>
    server ? name.toLowerCase() === server : app && frameworks.includes(name),
  );
  if (platform && (app || factory)) {
    const hasUvicorn = uses("uvicorn") || /\bimport uvicorn/.test(source);
    const served =
      platform === "Flask"
        ? `flask --app ${module} run`
        : hasUvicorn
          ? `uvicorn ${module}:${app ?? `${factory} --factory`}`
          : direct;
    const kind = /render_template|Jinja2Templates|html=True/.test(source) ? "web app" : "service";
    return { file, program: { kind, platform }, command: served, dir };
  }
  if (!direct) return undefined;
  const program = programIn(source) ?? programBy(withoutWebFrameworks(frameworks)) ?? command("Python");
  return { file, program, command: direct, dir };
}

/** A web app is known by its source, since a command may only have a web framework for one of its features. */
function withoutWebFrameworks(frameworks: string[]): string[] {
  return frameworks.filter((name) => !WEB_FRAMEWORKS.includes(name));
}

async function viewsOf(folder: Folder): Promise<string> {
  return (
    await Promise.all(
      folder
        .files(/views\.py$/)
        .slice(0, 10)
        .map((path) => folder.peek(path)),
    )
  ).join("");
}

function programIn(source: string): LocalProgram | undefined {
  if (/^(?:import|from) tkinter\b/m.test(source)) return { kind: "desktop app", platform: "Tkinter" };
  if (/^import gradio\b/m.test(source)) return { kind: "web app", platform: "Gradio" };
  if (/\bFastMCP\(|^from mcp\.server\b/m.test(source)) return { kind: "service", platform: "MCP" };
  return /\buvicorn\.run\(|\.(?:serve_forever|run_polling)\(/.test(source)
    ? { kind: "service", platform: "Python" }
    : undefined;
}

/** The folder that a file's imports start from: `from app.db import x` in `api/app/main.py` gives `api`. */
function importRoot(path: string, source: string, root: Folder): string {
  const imported = [...source.matchAll(/^[ \t]{0,16}(?:from|import) (\w+)/gm)]
    .map((match) => match[1] as string)
    .slice(0, 100);
  const steps = path.split("/").slice(0, -1);
  const ancestors = steps.map((_, index) => steps.slice(0, steps.length - index).join("/")).concat("");
  const holds = (dir: string, name: string): boolean =>
    (root.has(below(dir, `${name}.py`)) && below(dir, `${name}.py`) !== path) ||
    root.at(below(dir, name)).files(/\.py$/).length > 0;
  const isRelative = /^from \./m.test(source);
  const candidates = ancestors.slice(isRelative && steps.length ? 1 : 0);
  const scores = candidates.map((dir) => imported.filter((name) => holds(dir, name)).length);
  const best = Math.max(...scores);
  if (best > 0) return candidates[scores.indexOf(best)] as string;
  return candidates.find((dir) => !root.has(below(dir, "__init__.py"))) ?? "";
}

async function testCommands(component: Component, prefix: string, starts: Start[]): Promise<LocalCommand[]> {
  const { folder, testFiles, testFrameworks, uses, tools } = component;
  const [first] = testFiles;
  if (!first) return [];
  const django = starts.find(({ program }) => program.platform === "Django");
  if (django && !uses("pytest-django"))
    return [{ kind: "test", command: `${prefix}python manage.py test`, declared: false, dir: folderOf(django.file) }];
  if (uses("pytest") || uses("pytest-cov") || uses("pytest-asyncio") || uses("pytest-django")) {
    // uv installs an extra only when asked to.
    const extra =
      tools.includes("uv") && ["dev", "test", "tests", "testing"].find((name) => uses(`pytest in extra ${name}`));
    return standardCommands({ test: `${prefix}${extra ? `--extra ${extra} ` : ""}pytest` });
  }
  if (testFrameworks.includes("pytest")) return standardCommands({ test: "python -m pytest" });
  const sample = testFiles.slice(0, 5);
  const unittest = await folder.firstHolding(sample, /\bTestCase\)/);
  if (unittest)
    return standardCommands({
      test: `${prefix}python -m unittest discover -s ${shellWord(folderOf(unittest) || ".")}${unittest.endsWith("_test.py") ? " -p '*_test.py'" : ""}`,
    });
  return standardCommands({
    test: (await folder.firstHolding(sample, /^(?:async )?def test_|^class Test/m)) && "python -m pytest",
  });
}
