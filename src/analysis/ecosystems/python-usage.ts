import { posix } from "node:path";
import { folderOf } from "../../support/paths.js";
import type { Component, LocalCommand, Usage } from "./ecosystem.js";
import { command, library, programBy } from "./kinds.js";
import { programIn, type Start, startsOf, withoutWebFrameworks } from "./python-starts.js";
import { shellWord, standardCommands } from "./values.js";

export async function pythonUsage(component: Component): Promise<Usage> {
  const { folder, tools, executables, isLibrary, name } = component;
  const manager = tools.find((tool) => tool !== "pip" && tool !== "setuptools");
  const prefix = manager ? `${manager.toLowerCase()} run ` : "";
  // A manager looks for its project from the current folder upwards.
  const prefixIn = (dir: string): string => {
    const way = posix.relative(`/${dir}`, `/${folder.path}`);
    if (!way || way.endsWith("..")) return prefix;
    return manager === "uv" ? `${prefix}--project ${shellWord(way)} ` : "";
  };
  const starts = await startsOf(component);
  const applications = starts.filter(({ program }) => program.kind !== "command");
  const packageMains = executables.length
    ? []
    : starts.filter((start) => !applications.includes(start) && start.file.endsWith("__main__.py"));
  const chosen = applications.length || executables.length ? [...applications, ...packageMains.slice(0, 1)] : starts;
  const runs = chosen.slice(0, 3).flatMap(({ command, dir = folder.path }): LocalCommand[] =>
    command
      ? [
          {
            kind: "run",
            command: prefixIn(dir) + command,
            declared: false,
            dir: posix.relative(`/${folder.path}`, `/${dir}`),
          },
        ]
      : [],
  );
  const installed = executables
    .slice(0, 3)
    .map((name): LocalCommand => ({ kind: "run", command: prefix + shellWord(name), declared: true }));
  const script = component.entryPoints.find(({ type }) => type === "cli")?.file;
  const byFramework =
    (script && programIn(await folder.peek(script))) || programBy(withoutWebFrameworks(component.frameworks));
  const programs = [
    ...(isLibrary && executables.length && component.uses("classified as a library") ? [library("Python", name)] : []),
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

async function testCommands(component: Component, prefix: string, starts: Start[]): Promise<LocalCommand[]> {
  const { folder, testFiles, testFrameworks, uses, tools } = component;
  if (testFiles.length === 0) return [];
  const django = starts.find(({ program }) => program.platform === "Django");
  if (django && !uses("pytest-django"))
    return [{ kind: "test", command: `${prefix}python manage.py test`, declared: false, dir: folderOf(django.file) }];
  if (["pytest", "pytest-cov", "pytest-asyncio", "pytest-django"].some(uses)) {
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
