import type { Folder } from "../folder.js";
import type { Dependency } from "../report.js";
import type { Ecosystem, LocalCommand, Manifest } from "./ecosystem.js";
import { packageFiles, pythonUsage } from "./python-usage.js";
import { DEV_GROUP, filesOfScript, isProse, requirements, requirementsFile } from "./requirements.js";
import { readSetupCfg, readSetupPy } from "./setuptools.js";
import { declaredCommands, dependenciesIn, type Table, table, text, texts, toml } from "./values.js";

const LOCK_FILES = { "uv.lock": "uv", "poetry.lock": "Poetry", "pdm.lock": "PDM" };

export const python: Ecosystem = {
  name: "Python",
  manifest:
    /(?:pyproject\.toml|Pipfile|setup\.(?:py|cfg)|(?:[\w.-]+[-_.])?requirements(?:[-_.][\w.-]+)?\.(?:txt|in)|requirements\/[\w.-]+\.(?:txt|in))$/,
  async read(source, folder, fileName) {
    const manifest = await readManifest(source, folder, fileName);
    return (
      manifest && { ...manifest, isLibrary: Boolean(manifest.name) && packageFiles(manifest.name).some(folder.has) }
    );
  },
  usage: pythonUsage,
  needsNoManifest: true,
  conventions: [
    {
      type: "main",
      path: /^(?:src\/)?(?:(?!tests?\/|scripts\/|tools\/|docs\/|specs\/)[\w-]+\/){0,2}(?:__main__|main|app|manage|server|cli|run|bot|streamlit_app|wsgi|asgi|lambda_function)\.py$/,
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
  const locked = Object.entries(LOCK_FILES).find(([file]) => folder.nearest(file))?.[1];
  const manager = locked ?? (Object.keys(poetry).length ? "Poetry" : table(data.tool).uv ? "uv" : undefined);
  const scripts = { ...table(project.scripts), ...table(project["gui-scripts"]) };
  const modules = texts(Object.values(scripts))
    .slice(0, 20)
    .map((script) => script.split(/[.:]/)[0]);
  const hasPytest = (lines: unknown): boolean => texts(lines).some((line) => /^pytest\b/.test(line));
  const testExtras = Object.entries(table(project["optional-dependencies"])).filter(([, lines]) => hasPytest(lines));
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
    commands: poeCommands(table(data, "tool", "poe"), manager, dependencies),
    entryPoints: texts(Object.values(scripts)).flatMap(filesOfScript),
    executables: Object.keys(scripts).filter((name) =>
      filesOfScript(text(scripts[name]) ?? "").some(({ file }) => folder.has(file)),
    ),
    isStale:
      modules.length > 0 &&
      !modules.some((module) => folder.files(/\.py$/).some((path) => `/${path}`.includes(`/${module}`))),
    tools: texts(manager),
    signs: [
      ...(texts(project.classifiers).some((line) => line.includes(":: Libraries")) ? ["classified as a library"] : []),
      ...Object.keys(table(data.tool)),
      ...testExtras.map(([name]) => `pytest in extra ${name}`),
    ],
  };
}

/** Poe the Poet may be a plugin of Poetry, one of the project's dependencies, or installed on its own. */
function poeCommands(poe: Table, manager: string | undefined, dependencies: Dependency[]): LocalCommand[] {
  const names = Object.keys(table(poe.tasks)).filter((name) => !name.startsWith("_"));
  if (manager && dependencies.some(({ name }) => name.toLowerCase() === "poethepoet"))
    return declaredCommands(`${manager.toLowerCase()} run poe`, names);
  const { poetry_command: word } = poe;
  const isPlugin = manager === "Poetry" && typeof word === "string" && /^[\w-]*$/.test(word);
  return declaredCommands(isPlugin ? `poetry ${word}`.trim() : "poe", names);
}
