import type { Component, LocalProgram, Usage } from "./ecosystem.js";
import { command, library, programBy } from "./kinds.js";
import { managerOf } from "./node-packages.js";
import { filesStartedBy } from "./node-scripts.js";
import { json, shellWord, standardCommands, type Table, table, text, texts } from "./values.js";

const UI_LIBRARIES = ["Vue", "Svelte", "Solid", "Preact", "React", "Lit"];
const SERVER = /\bcreateServer\(|\b(?:Bun|Deno)\.serve\(|\.listen\(/;
const MAKES_MCP_SERVER = /ServerTransport|\bnew McpServer\(/;
const NAMES_MCP_SERVER = /ServerTransport|McpServer\b|\bMCP server\b/i;
/** By the dependency that shows each. */
const TEST_RUNNERS = {
  vitest: "npx vitest run",
  jest: "npx jest",
  mocha: "npx mocha",
  "@playwright/test": "npx playwright test",
};

export async function javascriptUsage(component: Component): Promise<Usage> {
  const { folder, declares } = component;
  const manifest = table(await folder.parsed("package.json", json));
  if (!component.hasManifest && ["deno.json", "deno.jsonc"].some(folder.has)) return {};
  const runtime = (await managerOf(manifest, folder)) === "Bun" ? "Bun" : "Node.js";
  const programs = await programsOf(component, manifest, runtime);
  const isStartedByFile = programs.some(
    ({ kind, platform }) => kind === "command" || (kind === "service" && platform !== "Cloudflare Workers"),
  );
  const run = isStartedByFile && !declares("run") && (await startCommand(component, manifest, runtime));
  return { programs, commands: standardCommands({ run, test: declares("test") ? [] : await testCommands(component) }) };
}

/** For a program that no script starts. Its `bin` may be there only after the build. */
async function startCommand(
  { folder, entryPoints, declares }: Component,
  manifest: Table,
  runtime: string,
): Promise<string | undefined> {
  const bin = texts(text(manifest.bin) ?? Object.values(table(manifest.bin))).find(
    (file) => folder.has(file) || declares("build"),
  );
  const file = bin ?? entryPoints.find(({ type }) => type === "main")?.file;
  if (!file) return undefined;
  const interpreter = /^#!.*?\b(node|bun|bash|sh|tsx)\b/.exec(await folder.peek(file, 100))?.[1];
  const byEnding = /\.[cm]?js$/.test(file) ? "node" : runtime === "Bun" && /\.tsx?$/.test(file) ? "bun" : undefined;
  const runner =
    interpreter === "tsx"
      ? "npx tsx"
      : interpreter === "node" && /\.tsx?$/.test(file)
        ? byEnding
        : (interpreter ?? byEnding);
  return runner && `${runner} ${shellWord(file.replace(/^\.\//, ""))}`;
}

async function programsOf(component: Component, manifest: Table, runtime: string): Promise<LocalProgram[]> {
  const { name, uses, executables, isLibrary } = component;
  if (table(manifest.engines).vscode) {
    const usage = "Build it, and start VS Code with --extensionDevelopmentPath set to this folder";
    return [{ kind: "editor extension", platform: "VS Code", usage }];
  }
  if (uses("wxt") || uses("plasmo")) return [{ kind: "browser extension", platform: uses("wxt") ? "WXT" : "Plasmo" }];
  if (uses("@raycast/api")) return [{ kind: "plugin", platform: "Raycast" }];
  // The pages of a Tauri app are no web app.
  const application = uses("@tauri-apps/api") ? undefined : await applicationOf(component, manifest, runtime);
  const installed = executables.length ? [command(runtime, executables)] : [];
  // A command that can also serve is still used as a command.
  if (application)
    return application.kind === "service" && application.platform !== "MCP"
      ? [...installed, application]
      : [application, ...installed];
  if (installed.length) return manifest.exports ? [...installed, library("JavaScript", name)] : installed;
  if (isLibrary) return [library("JavaScript", name)];
  const mains = component.entryPoints.filter(({ type }) => type === "main").map(({ file }) => file);
  if (component.hasManifest && (await component.folder.firstHolding(mains, /^#!/, 100))) return [command(runtime)];
  const { start, dev } = table(manifest.scripts);
  const starts = /^(?:node|nodemon|tsx|ts-node|bun)\b(?! (?:run )?--filter)/.test(text(start ?? dev) ?? "");
  return starts && mains.length ? [{ kind: "app", platform: runtime }] : [];
}

async function applicationOf(
  component: Component,
  manifest: Table,
  runtime: string,
): Promise<LocalProgram | undefined> {
  const { folder, declares, entryPoints, uses, isLibrary, executables } = component;
  // It builds the assets of a Laravel app.
  if (uses("laravel-vite-plugin")) return undefined;
  const peers = Object.keys(table(manifest.peerDependencies));
  if (isLibrary && peers.length && !executables.length) return undefined;
  const isWorkspace = Boolean(manifest.workspaces) || folder.has("pnpm-workspace.yaml");
  if (isWorkspace && entryPoints.length === 0 && folder.files(/\/package\.json$/).length) return undefined;
  const mains = entryPoints.filter(({ type }) => type === "main" || type === "cli").map(({ file }) => file);
  const byFramework = programBy(component.frameworks);
  const isStarted = isLibrary ? Boolean(table(manifest.scripts).start) : declares("run");
  if (byFramework && byFramework.kind !== "service" && isStarted) return byFramework;
  const hasPage = ["index.html", "public/index.html", "src/index.html", "client/index.html"].some(folder.has);
  const ui = UI_LIBRARIES.find((name) => component.frameworks.includes(name));
  const wrangler = ["wrangler.toml", "wrangler.json", "wrangler.jsonc"].filter(folder.has);
  const isWorker = Boolean(await folder.firstHolding(wrangler, /^[ \t]*"?main"? ?[:=]/m));
  if (hasPage && isStarted && (ui || (uses("vite") && !isWorker))) return { kind: "web app", platform: ui ?? "Vite" };
  // A client of MCP servers also speaks of them.
  const servesMcp = isLibrary && !/mcp/i.test(component.name ?? "") ? MAKES_MCP_SERVER : NAMES_MCP_SERVER;
  if (component.frameworks.includes("MCP SDK") && (await folder.firstHolding(mains, servesMcp)))
    return { kind: "service", platform: "MCP" };
  const isServer = byFramework?.kind === "service" && (isStarted || (!isLibrary && mains.length > 0));
  if (isServer) return byFramework;
  if (isWorker) return { kind: "service", platform: "Cloudflare Workers" };
  const started = isLibrary ? filesStartedBy(table(manifest.scripts)) : mains;
  return (await folder.firstHolding(started, SERVER)) ? { kind: "service", platform: runtime } : undefined;
}

/** For tests that no script runs. */
async function testCommands({ folder, testFiles, uses }: Component): Promise<string[]> {
  if (testFiles.length === 0) return [];
  const runners = Object.entries(TEST_RUNNERS).filter(([name]) => uses(name));
  if (runners.length) return runners.map(([, command]) => command);
  const source = await folder.peek(testFiles[0] as string, 4096);
  if (/["']bun:test["']/.test(source)) return ["bun test"];
  const typed = testFiles.some((path) => /\.tsx?$/.test(path));
  if (/["']node:test["']/.test(source)) return typed ? texts(uses("tsx") && "npx tsx --test") : ["node --test"];
  if (/\bDeno\.test\(/.test(source))
    return texts(!folder.nearest("deno.json") && !folder.nearest("deno.jsonc") && "deno test");
  const scripts = testFiles.filter((path) => /(?:^|\/)scripts\/test-[^/]+\.[cm]?js$/.test(path));
  return scripts.slice(0, 3).map((path) => `node ${shellWord(path)}`);
}
