import type { Dependency, EntryPoint } from "../report.js";
import type { Ecosystem, Manifest, PackageFolder } from "./ecosystem.js";
import { dependenciesIn, standardCommands, type Table, table, text, texts, toml } from "./values.js";

const LOCK_FILES = { "uv.lock": "uv", "poetry.lock": "Poetry", "pdm.lock": "PDM" };
const DEV_GROUP = /dev|test|lint|doc|typ/i;

export const python: Ecosystem = {
  name: "Python",
  manifest:
    /(?:^|\/)(?:pyproject\.toml|Pipfile|(?:[\w.-]+[-_.])?requirements(?:[-_.][\w.-]+)?\.(?:txt|in)|requirements\/[\w.-]+\.(?:txt|in))$/,
  read(source, folder) {
    const manifest = readManifest(source, folder);
    const manager = manifest.tools?.find((tool) => tool !== "pip");
    const test = manager ? `${manager.toLowerCase()} run pytest` : "pytest";
    const hasPytest = manifest.dependencies.some(({ name }) => name === "pytest");
    const isInRequirementsFolder = folder.has(`../requirements/${folder.manifest}`);
    return { ...manifest, commands: standardCommands(hasPytest && !isInRequirementsFolder ? { test } : {}) };
  },
  conventions: [
    {
      type: "main",
      path: /^(?:(?:src\/)?(?!tests?\/)\w+\/)?(?:__main__|main|app|manage|server|wsgi|asgi|lambda_function)\.py$/,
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

function readManifest(source: string, folder: PackageFolder): Manifest {
  if (folder.manifest === "pyproject.toml") return readPyproject(toml(source), folder);
  if (folder.manifest !== "Pipfile") {
    return {
      dependencies: requirements(source.replaceAll("\\\n", " ").split("\n"), DEV_GROUP.test(folder.manifest)),
      tools: ["pip"],
    };
  }
  const data = toml(source);
  return {
    dependencies: [...dependenciesIn(data.packages, false), ...dependenciesIn(data["dev-packages"], true)],
    tools: ["Pipenv"],
  };
}

function readPyproject(data: Table, folder: PackageFolder): Manifest {
  const poetry = table(data, "tool", "poetry");
  const project = { ...poetry, ...table(data.project) };
  const groups = (value: unknown, allDev: boolean): Dependency[] =>
    Object.entries(table(value)).flatMap(([group, lines]) =>
      requirements(texts(lines), allDev || DEV_GROUP.test(group)),
    );
  const locked = Object.entries(LOCK_FILES).find(([file]) => folder.hasHereOrAbove(file))?.[1];
  const manager = locked ?? (Object.keys(poetry).length ? "Poetry" : table(data.tool).uv ? "uv" : undefined);
  return {
    name: text(project.name),
    description: text(project.description),
    license: text(project.license) ?? text(table(project.license).text),
    dependencies: [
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
    ],
    entryPoints: texts(Object.values({ ...table(project.scripts), ...table(project["gui-scripts"]) })).flatMap(
      filesOfScript,
    ),
    tools: texts(manager),
    signs: Object.keys(table(data.tool)),
  };
}

/** PEP 508: "uvicorn[standard] >= 0.30 ; python_version > '3.8'". Options, paths and bare URLs name no package. */
function requirements(lines: string[], dev: boolean): Dependency[] {
  return lines.flatMap((line) => {
    const requirement =
      line
        .slice(0, 500)
        .split(/(?:^|\s)#|;|\s--/)[0]
        ?.trim() ?? "";
    const [, name, version] = /^([A-Za-z\d][\w.-]*) ?(?:\[[^\]]*\])?\s*([(<>=!~@].*)?$/.exec(requirement) ?? [];
    return name ? [{ name, version: version?.replace(/^[(@]\s*|\)$/g, "") ?? null, dev }] : [];
  });
}

/** "shop.cli:main" */
function filesOfScript(script: string): EntryPoint[] {
  const module = script.split(":")[0]?.replaceAll(".", "/");
  return ["", "src/"].flatMap((root) =>
    [".py", "/__init__.py"].map((ending) => ({ type: "cli", file: root + module + ending })),
  );
}
