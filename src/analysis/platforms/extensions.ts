import { folderOf, nameOf } from "../../support/paths.js";
import { sourceOf } from "../ecosystems/node-packages.js";
import { jsonc, list, type Table, table, texts } from "../ecosystems/values.js";
import type { Folder } from "../folder.js";
import type { Platform, PlatformUsage } from "./platform.js";

/** Browsers, Obsidian and others all name it manifest.json, and so does many a web app. */
export const extension: Platform = {
  file: /manifest(?:\.(?:chrome|firefox|base))?\.json$|manifest(?:\.config)?\.[jt]s$/,
  async read(folder, file) {
    if (!file.endsWith(".json")) return writtenAsCode(await folder.peek(file), folder);
    const manifest = table(await folder.parsed(file, jsonc));
    if (typeof manifest.manifest_version === "number")
      return browserExtension(manifest, folder, file === "manifest.json");
    if (folder.has("__init__.py")) return pythonPlugin(manifest);
    if (!manifest.minAppVersion || !manifest.id) return;
    const usage = "Put main.js and manifest.json in a folder of a vault's .obsidian/plugins";
    return {
      programs: [{ kind: "editor extension", platform: "Obsidian", usage }],
      entryPoints: ["src/main.ts", "main.ts"].map((file) => ({ type: "main", file })),
      absorbs: ["."],
    };
  },
};

function pythonPlugin({ domain, codeowners, package: name }: Table): PlatformUsage | undefined {
  const [platform, place] =
    domain && codeowners ? ["Home Assistant", "custom_components"] : name ? ["Anki", "addons21"] : [];
  if (!platform) return undefined;
  return {
    programs: [{ kind: "plugin", platform, usage: `Copy this folder into ${platform}'s ${place}` }],
    entryPoints: [{ type: "main", file: "__init__.py" }],
  };
}

/** Bundlers for extensions take the manifest as a module. */
function writtenAsCode(source: string, folder: Folder): PlatformUsage | undefined {
  const version = /\bmanifest_version: ?(\d)/.exec(source)?.[1];
  const scripts = [...source.matchAll(/\b(?:service_worker|default_popup|js): ?\[?["']([^"'\n]+)/g)].map(
    (match) => match[1],
  );
  return version ? browserExtension({ manifest_version: version, background: { scripts } }, folder, false) : undefined;
}

function browserExtension(manifest: Table, folder: Folder, isJson: boolean): PlatformUsage {
  const background = table(manifest.background);
  const declared = [
    ...[background.service_worker, background.scripts, background.page].flatMap(texts),
    ...[manifest.action, manifest.browser_action].flatMap((action) => texts(table(action).default_popup)),
    ...texts(table(manifest.side_panel).default_path),
    ...list(manifest.content_scripts).flatMap((script) => texts(table(script).js).slice(-1)),
  ].map((file) => file.replace(/^\//, ""));
  const isLoadable = isJson && declared.every((file) => folder.has(file) && !/\.tsx?$/.test(file));
  const stemOf = (file: string): string => nameOf(file).replace(/\.js$/, "");
  const packageDir = folderOf(folder.nearest("package.json") ?? "") || ".";
  const usage = isLoadable
    ? "Load this folder in the browser as an unpacked extension"
    : "Build it, and load the result in the browser as an unpacked extension";
  return {
    programs: [{ kind: "browser extension", platform: `Manifest V${manifest.manifest_version}`, usage }],
    entryPoints: declared.map((file) => ({
      type: "main",
      file:
        [file, `${packageDir}/${file}`, `${packageDir}/src/${file}`, `src/${stemOf(file)}/${stemOf(file)}.js`]
          .map((path) => sourceOf(path, folder))
          .find(folder.has) ?? file,
    })),
    absorbs: /(?:^|\/)(?:public|src|static)$/.test(folder.path) ? [".", packageDir] : ["."],
  };
}

export const vimPlugin: Platform = {
  file: /plugin\/[^/]+\.(?:lua|vim)$/,
  read(folder, file) {
    if (folder.path) return;
    const [platform, usage] = [
      folder.hasFolder("lua") ? "Neovim" : "Vim",
      "Add the folder to the editor's runtimepath",
    ];
    return { programs: [{ kind: "editor extension", platform, usage }], entryPoints: [{ type: "main", file }] };
  },
};

export const githubAction: Platform = {
  file: /action\.ya?ml$/,
  async read(folder, file) {
    if (folder.path || !/^runs:/m.test(await folder.peek(file))) return;
    return {
      programs: [
        { kind: "plugin", platform: "GitHub Actions", usage: "Name the repository in a workflow step's uses" },
      ],
      entryPoints: [{ type: "main", file }],
    };
  },
};

export function agentPlugin(root: Folder): (PlatformUsage & { evidence: string }) | undefined {
  const evidence = [".claude-plugin/marketplace.json", ".claude-plugin/plugin.json"].find(root.has);
  if (!evidence) return undefined;
  const usage = evidence.endsWith("plugin.json")
    ? "Start claude with --plugin-dir set to this folder"
    : "Add the repository with /plugin marketplace add, then install from it";
  return {
    programs: [{ kind: "plugin", platform: "Claude Code", usage }],
    entryPoints: [{ type: "main", file: evidence }],
    evidence,
  };
}
