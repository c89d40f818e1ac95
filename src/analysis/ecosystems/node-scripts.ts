import type { Folder } from "../folder.js";
import type { LocalCommand } from "./ecosystem.js";
import { sourceOf } from "./node-packages.js";
import { declaredCommands, type Table, text } from "./values.js";

const PLACEHOLDER = /no test specified|^echo [^&|;]*(?:&& exit \d)?$|^exit \d$/;
const ONLY_COMPILES =
  /^(?:npx )?(?:tsc|tsup|tsdown|unbuild|rollup|vite build|tailwindcss|postcss|sass|babel)\b(?!.*(?:&|onSuccess))/;
const STARTS_SOURCE =
  /^(?:node|nodemon|tsx|ts-node|bun)(?: run| watch)? ((?:\.\/)?(?:(?:src|scripts|tests?)\/[\w./-]+|[\w-]+)\.[cm]?[jt]s)$/;
/** These fail when they find no test. */
const NEEDS_TESTS = /^(?:jest|vitest|mocha|playwright test)\b(?!.*passWithNoTests)/;

export function scriptCommands(scripts: Table, manager: string, folder: Folder): LocalCommand[] {
  const scriptOf = (name: string): string => text(scripts[name])?.slice(0, 1000) ?? "";
  const names = Object.keys(scripts).filter((name) => canWork(scriptOf(name), folder));
  return declaredCommands(`${manager.toLowerCase()} run`, names).map((found) =>
    found.kind === "run" && ONLY_COMPILES.test(scriptOf(found.command.split(" ")[2] as string))
      ? { ...found, kind: "build" }
      : found,
  );
}

/** What is in `dist/` may be missing, since it is yet to be built. */
function canWork(script: string, folder: Folder): boolean {
  if (!script || PLACEHOLDER.test(script)) return false;
  if (NEEDS_TESTS.test(script))
    return folder.files(/(?:test|spec|e2e)[^.]{0,200}(?:\.\w{1,20}){0,3}\.[cm]?[jt]sx?$/).length > 0;
  const file = STARTS_SOURCE.exec(script)?.[1];
  return !file || folder.has(sourceOf(file, folder)) || folder.has(`src/${file.replace(/js$/, "ts")}`);
}

/** "dev": "tsx watch src/backend/server.ts" */
export function filesStartedBy(scripts: Table): string[] {
  return Object.entries(scripts)
    .filter(([name]) => /^(?:start|dev|serve)(?::|$)/.test(name))
    .flatMap(
      ([, command]) =>
        text(command)
          ?.split("&&")
          .at(-1)
          ?.split(/[\s"']+/) ?? [],
    )
    .filter((word) => /\.[cm]?[jt]sx?$/.test(word) && !/config|(?:^|\/)scripts?\//.test(word));
}
