// Which of a Python project's files start a program, and by what command.
import { below, folderOf, nameOf, pathBelow } from "../../support/paths.js";
import type { Folder } from "../folder.js";
import type { Component, LocalProgram } from "./ecosystem.js";
import { command, programBy } from "./kinds.js";
import { shellWord, texts } from "./values.js";

const WEB_FRAMEWORKS = ["FastAPI", "Flask", "Litestar", "Streamlit", "Gradio"];
const MAIN_GUARD = /^if __name__ ?== ?["']__main__["']/m;
const LOOSE_SCRIPT =
  /^(?:src\/)?(?!setup\.py|conftest|noxfile|test_|_|deploy|debug|check|verify|fix_|(?:build|release|publish|install|migrate|seed)[._])[\w-]+(?<!_test)\.py$/;
const MAY_HOLD_WEB_APP = /^(?!tests?\/)(?:[\w-]+\/){0,2}(?!test_|debug|check)[\w-]+\.py$/;
const WEB_APP = /^\w+ = (?:FastAPI|Flask|Litestar|create_app)\(|^def create_app\(|^st\.set_page_config\(/m;
const SERVES_PAGES = /render_template|Jinja2Templates|mount\(\s*["']\/["'].{0,100}html=True/;
const MANIFESTS = ["pyproject.toml", "requirements.txt"];
const BRINGS_UVICORN = /\b(?:fastapi|litestar)\b.{0,60}\[["']?(?:standard|all)\b/i;
const OTHER_MANIFEST =
  /^(?:[^/]+\/)?(?:package\.json|go\.mod|Cargo\.toml|pom\.xml|pubspec\.yaml|composer\.json|CMakeLists\.txt|build\.gradle(?:\.kts)?|[^/]+\.sln)$/;

export interface Start {
  file: string;
  program: LocalProgram;
  command?: string;
  /** Where to run it, from the project's root. */
  dir?: string;
}

export async function startsOf(component: Component): Promise<Start[]> {
  const { folder, frameworks, entryPoints, executables, hasManifest, isLibrary } = component;
  const starts = await startsIn(shallowFirst(entryPoints.map(({ file }) => file)), component);
  const isCommand = ({ program }: Start): boolean => program.kind === "command";
  if (frameworks.some((name) => WEB_FRAMEWORKS.includes(name)) && starts.every(isCommand) && !executables.length) {
    const file = await folder.firstHolding(shallowFirst(folder.files(MAY_HOLD_WEB_APP)).slice(0, 100), WEB_APP);
    starts.unshift(...(await startsIn(texts(file), component)));
  }
  // In another ecosystem's project, a script is only a helper.
  if (!hasManifest && folder.files(OTHER_MANIFEST).length) return starts.filter((start) => !isCommand(start));
  return starts.length || isLibrary ? starts : startsIn(folder.files(LOOSE_SCRIPT), component);
}

function shallowFirst(files: string[]): string[] {
  return files.toSorted((a, b) => a.split("/").length - b.split("/").length);
}

async function startsIn(files: string[], component: Component): Promise<Start[]> {
  const starts = await Promise.all(files.slice(0, 20).map((file) => startAt(file, component)));
  return starts.filter((start) => start !== undefined);
}

async function startAt(file: string, { folder, frameworks, uses, isLibrary }: Component): Promise<Start | undefined> {
  const source = await folder.peek(file, 200_000);
  const path = folder.fromRoot(file);
  // Pulumi runs its own `__main__.py`, and `uv init` leaves a greeting.
  if (folder.has("Pulumi.yaml") || /^def main\(\):\n +print\("Hello from /.test(source)) return undefined;
  if (nameOf(file) === "manage.py" && /django/i.test(source)) {
    const views = folder.files(/views\.py$/).slice(0, 10);
    const isApi =
      frameworks.includes("Django REST framework") && !(await folder.firstHolding(views, /TemplateView|\brender\(/));
    const program: LocalProgram = { kind: isApi ? "service" : "web app", platform: "Django" };
    return { file, program, command: "python manage.py runserver", dir: folderOf(path) };
  }
  if (/^import streamlit\b/m.test(source))
    return { file, program: { kind: "web app", platform: "Streamlit" }, command: `streamlit run ${shellWord(file)}` };
  const root = importRoot(path, source, folder.root);
  const inner = pathBelow(root, path) as string;
  // An installed package can be imported from anywhere.
  const dir = isLibrary && root === folder.fromRoot("src") && inner.includes("/") ? folder.path : root;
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
    const uvicorn =
      (uses("uvicorn") || /\bimport uvicorn/.test(source) || (await folder.firstHolding(MANIFESTS, BRINGS_UVICORN))) &&
      `uvicorn ${module}:${app ?? `${factory} --factory`}`;
    const served = platform === "Flask" ? `flask --app ${module} run` : uvicorn || direct;
    const hasTemplates = platform === "Flask" && ["templates", "app/templates"].some((dir) => folder.hasFolder(dir));
    const kind = hasTemplates || SERVES_PAGES.test(source) ? "web app" : "service";
    // Settings such as `.env` are mostly read from the package's folder.
    const appDir = served === uvicorn && dir !== folder.path && pathBelow(folder.path, dir);
    if (appDir) return { file, program: { kind, platform }, command: `${served} --app-dir ${shellWord(appDir)}` };
    return { file, program: { kind, platform }, command: served, dir };
  }
  if (!direct) return undefined;
  const program = programIn(source) ?? programBy(withoutWebFrameworks(frameworks)) ?? command("Python");
  return { file, program, command: direct, dir };
}

/** A web app is known by its source, since a command may only have a web framework for one of its features. */
export function withoutWebFrameworks(frameworks: string[]): string[] {
  return frameworks.filter((name) => !WEB_FRAMEWORKS.includes(name));
}

export function programIn(source: string): LocalProgram | undefined {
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
