import { basename } from "node:path";
import { nameOf } from "../../support/paths.js";
import { table, toml } from "../ecosystems/values.js";
import type { Folder } from "../folder.js";
import type { Command } from "../report.js";
import { demandsArgument, doesHarm, pathsIn } from "./faults.js";
import { kindByName, shellScriptOf } from "./script-kinds.js";
import { composesProject, kindByTool, startedFile } from "./tools.js";

// What a command is for that calls no script.

type Kind = Command["kind"];

const MAIN_FILE =
  /^(?!.*(?:scripts?|tools?|examples?|tests?|docs?)\/)(?:\.|cmd\/[\w-]+\/?|(?:.*\/)?(?:__main__|main|app|server|index|bot|cli)\.\w+)$/;
/** A program's own arguments show one use of it. With none, or these, it is simply started. */
const ONLY_STARTS =
  /^(?:(?:serve|server|start|run|dev) ?)?(?:--(?:port|host)[ =]\S+ ?|--(?:reload|dev|debug|help) ?)*$/;

export async function kindOfCommand(text: string, tool: string, folder: Folder): Promise<Kind | undefined> {
  const byTool = kindByTool(tool, folder, pathsIn(tool).length > 0 || / --project\b/.test(text));
  if (byTool === "run" && !ONLY_STARTS.test(/^(?:cargo|dotnet) .*? -- (.*)/.exec(tool)?.[1] ?? "")) return undefined;
  if (byTool) return servesMissingModule(tool, folder) ? undefined : byTool;
  if (await composesProject(tool, folder)) return "run";

  const file = startedFile(tool);
  if (!file) return (await startsOwnProgram(text, tool, folder)) ? "run" : undefined;
  const body = await shellScriptOf(tool, folder);
  if (doesHarm(body) || (!file.args && demandsArgument(body))) return undefined;
  const kind =
    MAIN_FILE.test(file.path) || isNamedAfterProject(file.path, folder)
      ? "run"
      : kindByName(
          nameOf(file.path)
            .replace(/\.\w+$/, "")
            .replace(/\.test$/, "_test"),
        );
  return kind !== "run" || ONLY_STARTS.test(file.args) ? kind : undefined;
}

/** "./tide" or "tide.sh" in the project "tide". */
function isNamedAfterProject(path: string, { inventory }: Folder): boolean {
  return path.replace(/\.\w+$/, "").toLowerCase() === basename(inventory.dir).toLowerCase();
}

function hasModule(module: string, folder: Folder): boolean {
  const path = module.replaceAll(".", "/");
  return ["", "src/"].some((root) =>
    [".py", "/__main__.py", "/__init__.py"].some((ending) => folder.has(root + path + ending)),
  );
}

/** "uvicorn app.main:api" */
function servesMissingModule(tool: string, folder: Folder): boolean {
  const module = /^\w+corn(?: \S+)*? ([a-z_][\w.]*):[a-z]/i.exec(tool)?.[1];
  return module !== undefined && !hasModule(module, folder.at(/--app-dir[ =](\S+)/.exec(tool)?.[1] ?? ""));
}

/** "uv run tide serve" with a script `tide` in pyproject.toml, or "python -m tide". */
async function startsOwnProgram(text: string, tool: string, folder: Folder): Promise<boolean> {
  const [, name, args = ""] = /^([\w.-]+)(?: (.*))?$/.exec(tool) ?? [];
  if (!name || !ONLY_STARTS.test(args)) return false;
  if (text.includes(` -m ${name}`)) {
    const path = name.replaceAll(".", "/");
    return ["", "src/"].some(
      (root) =>
        folder.has(`${root}${path}/__main__.py`) || (MAIN_FILE.test(`${path}.py`) && folder.has(`${root}${path}.py`)),
    );
  }
  const project = folder.has("pyproject.toml") ? await folder.parsed("pyproject.toml", toml) : undefined;
  return Object.hasOwn(
    { ...table(project, "project", "scripts"), ...table(project, "tool", "poetry", "scripts") },
    name,
  );
}
