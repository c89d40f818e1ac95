import type { Folder } from "../folder.js";
import type { Dependency } from "../report.js";
import type { Ecosystem, Manifest } from "./ecosystem.js";
import { hasTestFiles, installed, library } from "./ecosystem.js";
import { DEV_GROUP, filesOfScript, isProse, requirements, requirementsFile } from "./requirements.js";
import { readSetupCfg, readSetupPy } from "./setuptools.js";
import { dependenciesIn, shellWord, type Table, table, text, texts, toml } from "./values.js";

const LOCK_FILES = {
  "uv.lock": "uv",
  "poetry.lock": "Poetry",
  "pdm.lock": "PDM",
  "pixi.lock": "pixi",
  "Pipfile.lock": "Pipenv",
};

export const python: Ecosystem = {
  name: "Python",
  manifest:
    /(?:pyproject\.toml|Pipfile|setup\.(?:py|cfg)|(?:[\w.-]+[-_.])?requirements(?:[-_.][\w.-]+)?\.(?:txt|in)|requirements\/[\w.-]+\.(?:txt|in))$/,
  async read(source, folder, fileName) {
    const manifest = await readManifest(source, folder, fileName);
    if (!manifest) return undefined;
    const hasPytest =
      manifest.dependencies.some(({ name }) => /^pytest\b/i.test(name)) || manifest.signs?.includes("pytest");
    const test = hasPytest && hasTestFiles(folder, python) && `${pythonPrefix(folder) || "python -m "}pytest`;
    return { defaults: { test }, ...manifest };
  },
  needsNoManifest: true,
  conventions: [
    {
      type: "main",
      path: /^(?:src\/)?(?:(?!tests?\/|scripts\/|tools\/|docs\/|specs\/)[\w-]+\/){0,2}(?:__main__|main|app|manage|server|cli|run|bot|streamlit_app|wsgi|asgi|lambda_function)\.py$/,
      holds:
        /^if __name__ ?==|^\w+ = (?:FastAPI|Flask|Litestar|create_app|get_\wsgi_application)\(|^import streamlit|^def lambda_handler/m,
    },
  ],
  testFiles: /(?:^|\/)(?:test_[^/]+|[^/]+_test|tests)\.py$/,
  builtInTests: {
    pytest: /^(?:import|from) pytest\b/m,
    "Django test": /^from (?:django|rest_framework)\.test\b/m,
    unittest: /\(unittest\.\w*TestCase\)|^from unittest import .*TestCase/m,
  },
  frameworks: {
    Django: "django",
    "Django REST framework": "djangorestframework",
    FastAPI: "fastapi",
    Flask: "flask",
    Litestar: "litestar",
    Tornado: "tornado",
    Streamlit: "streamlit",
    Gradio: "gradio",
    Celery: "celery",
    Typer: "typer",
    Click: "click",
    Scrapy: "scrapy",
    Qt: "pyqt5 pyqt6 pyside6",
    CustomTkinter: "customtkinter",
    Tkinter: "ttkbootstrap",
    Kivy: "kivy",
    wxPython: "wxpython",
    pywebview: "pywebview",
    pystray: "pystray",
    aiogram: "aiogram",
    "discord.py": "discord.py",
    pygame: "pygame pygame-ce",
    Arcade: "arcade",
    SQLAlchemy: "sqlalchemy sqlmodel",
    PyTorch: "torch",
    TensorFlow: "tensorflow",
    "scikit-learn": "scikit-learn",
    pandas: "pandas",
    LangChain: "langchain langchain-core",
    "MCP SDK": "mcp fastmcp",
    "python-telegram-bot": "python-telegram-bot",
    PostgreSQL: "psycopg* asyncpg",
    MySQL: "pymysql mysqlclient aiomysql mysql-connector-python",
    SQLite: "aiosqlite",
    MongoDB: "pymongo motor",
    Redis: "redis",
    Elasticsearch: "elasticsearch",
    Qdrant: "qdrant-client",
    Chroma: "chromadb",
    DuckDB: "duckdb",
    Supabase: "supabase",
  },
  testFrameworks: { pytest: "pytest pytest-*", Behave: "behave", nose: "nose nose2" },
  coverage: { "pytest-cov": "pytest-cov", "coverage.py": "coverage" },
  tools: {
    Ruff: "ruff",
    Black: "black",
    Flake8: "flake8",
    Pylint: "pylint",
    isort: "isort",
    mypy: "mypy",
    Pyright: "pyright",
    tox: "tox",
    Alembic: "alembic",
  },
};

function lockedWith(folder: Folder): string | undefined {
  return Object.entries(LOCK_FILES).find(([file]) => folder.nearest(file))?.[1];
}

/** "uv run ", by the lock file, or "". */
export function pythonPrefix(folder: Folder): string {
  const manager = lockedWith(folder);
  return manager ? `${manager.toLowerCase()} run ` : "";
}

async function readManifest(source: string, folder: Folder, fileName: string): Promise<Manifest | undefined> {
  if (fileName === "pyproject.toml") return readPyproject(toml(source), folder);
  if (fileName === "setup.py") return readSetupPy(source, folder);
  if (fileName === "setup.cfg") return readSetupCfg(source, folder);
  if (fileName !== "Pipfile" && isProse(source)) return undefined;
  if (fileName !== "Pipfile") return { dependencies: await requirementsFile(source, folder, fileName), tools: ["pip"] };
  const data = toml(source);
  return {
    dependencies: [...dependenciesIn(data.packages, false), ...dependenciesIn(data["dev-packages"], true)],
    tools: ["Pipenv"],
  };
}

function readPyproject(data: Table, folder: Folder): Manifest {
  const poetry = table(data, "tool", "poetry");
  const project = { ...poetry, ...table(data.project) };
  const groups = (value: unknown, allDev: boolean): Dependency[] =>
    Object.entries(table(value)).flatMap(([group, lines]) =>
      requirements(texts(lines), allDev || DEV_GROUP.test(group)),
    );
  const manager =
    lockedWith(folder) ?? (Object.keys(poetry).length ? "Poetry" : table(data.tool).uv ? "uv" : undefined);
  const scripts = { ...table(project.scripts), ...table(project["gui-scripts"]) };
  const modules = texts(Object.values(scripts))
    .slice(0, 20)
    .map((script) => script.split(/[.:]/)[0]);
  const hasPytest = (lines: unknown): boolean => texts(lines).some((line) => /^pytest\b/.test(line));
  // uv installs an extra only when asked to.
  const extra =
    manager === "uv" &&
    !Object.values(table(data["dependency-groups"])).some(hasPytest) &&
    Object.entries(table(project["optional-dependencies"])).find(([, lines]) => hasPytest(lines))?.[0];
  const commands = Object.keys(scripts).filter((name) =>
    filesOfScript(text(scripts[name]) ?? "").some(({ file }) => folder.has(file)),
  );
  const isLibrary = texts(project.classifiers).some((line) => line.includes(":: Libraries"));
  const dependencies = [
    ...requirements(texts(table(data.project).dependencies), false),
    ...dependenciesIn(poetry.dependencies, false).filter(({ name }) => name !== "python"),
    ...groups(project["optional-dependencies"], false),
    ...groups(data["dependency-groups"], true),
    ...groups(table(data, "tool", "pdm", "dev-dependencies"), true),
    ...requirements(texts(table(data, "tool", "uv")["dev-dependencies"]), true),
    ...dependenciesIn(poetry["dev-dependencies"], true),
    ...Object.entries(table(poetry.group)).flatMap(([name, group]) =>
      dependenciesIn(table(group).dependencies, name !== "main"),
    ),
  ];
  return {
    name: text(project.name),
    description: text(project.description),
    license: text(project.license) ?? text(table(project.license).text),
    dependencies,
    entryPoints: texts(Object.values(scripts)).flatMap(filesOfScript),
    programs: [...installed("Python", commands), ...library("Python", text(project.name), isLibrary)],
    ...(extra && hasTestFiles(folder, python) && { defaults: { test: `uv run --extra ${shellWord(extra)} pytest` } }),
    isStale:
      modules.length > 0 &&
      !modules.some((module) => folder.files(/\.py$/).some((path) => `/${path}`.includes(`/${module}`))),
    tools: texts(manager),
    signs: Object.keys(table(data.tool)),
  };
}
