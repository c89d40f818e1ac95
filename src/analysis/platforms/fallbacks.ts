// For a project in which no manifest names a program.
import { nameOf } from "../../support/paths.js";
import type { Part } from "../components.js";
import { shellWord, standardCommands } from "../ecosystems/values.js";
import { Folder } from "../folder.js";
import type { Inventory } from "../inventory.js";

type Finding = Omit<Part, "folder"> | undefined;

const OTHER_CODE = /\.(?:py|[jt]sx?|go|rs|java|kt|cs|c|cpp|rb|php|swift|dart|tf|lua)$/;
const CHORE = /^(?:publish|deploy|release|build|clean|lint|config)(?:\.(?:ba)?sh)?$/;

export async function fallbackParts(inventory: Inventory): Promise<Part[]> {
  const folder = new Folder(inventory, "");
  for (const find of [builtByMake, vimPlugin, pages, skills, terraform, nixOs, shellScripts]) {
    const found = await find(folder);
    if (found) return [{ ...found, folder }];
  }
  return [];
}

async function builtByMake(folder: Folder): Promise<Finding> {
  const sources = folder.has("Makefile")
    ? folder.files(/^(?:src\/)?(?!.*(?:test|bench|example))[^/]+\.(?:c|cc|cpp)$/)
    : [];
  const main = await folder.firstHolding(sources.slice(0, 100), /^(?:int )?main ?\(/m, 500_000);
  if (!main) return undefined;
  return {
    evidence: main,
    programs: [{ kind: "app", platform: "C or C++", usage: "Run make, then the program that it builds" }],
    entryPoints: [{ type: "main", file: main }],
    commands: standardCommands({ build: "make" }),
  };
}

function vimPlugin(folder: Folder): Finding {
  const [file] = folder.files(/^plugin\/[^/]+\.(?:lua|vim)$/);
  if (!file) return undefined;
  const platform = folder.hasFolder("lua") ? "Neovim" : "Vim";
  return {
    evidence: file,
    programs: [{ kind: "editor extension", platform, usage: "Add the folder to the editor's runtimepath" }],
    entryPoints: [{ type: "main", file }],
  };
}

function pages(folder: Folder): Finding {
  const page = ["", "public/", "src/", "web/", "site/"].map((dir) => `${dir}index.html`).find(folder.has);
  if (!page) return undefined;
  return {
    evidence: page,
    programs: [{ kind: "website", platform: "HTML", usage: `Serve ${page} with any static file server` }],
    entryPoints: [{ type: "web", file: page }],
  };
}

function skills(folder: Folder): Finding {
  const [skill] = folder.files(/^(?:skills\/)?(?:[^/]+\/)?SKILL\.md$/);
  const usage = "Copy a skill's folder to where the agent keeps its skills";
  return skill ? { evidence: skill, programs: [{ kind: "plugin", platform: "agent skills", usage }] } : undefined;
}

function terraform(folder: Folder): Finding {
  if (!folder.has("main.tf")) return undefined;
  return {
    evidence: "main.tf",
    programs: [{ kind: "infrastructure", platform: "Terraform" }],
    entryPoints: [{ type: "main", file: "main.tf" }],
    commands: standardCommands({ build: "terraform init && terraform plan" }),
  };
}

async function nixOs(folder: Folder): Promise<Finding> {
  if (!folder.has("flake.nix") || !(await folder.firstHolding(["flake.nix"], /\bnixosConfigurations\b/)))
    return undefined;
  const usage = "Apply it with nixos-rebuild switch --flake, and the name of a host";
  return {
    evidence: "flake.nix",
    programs: [{ kind: "infrastructure", platform: "NixOS", usage }],
    entryPoints: [{ type: "main", file: "flake.nix" }],
  };
}

async function shellScripts(folder: Folder): Promise<Finding> {
  // A few scripts beside other code only serve it.
  if (folder.files(/\.(?:ba)?sh$/).length <= folder.files(OTHER_CODE).length) return undefined;
  const all: string[] = [];
  for (const path of folder.files(/^(?:bin\/)?(?!test)[\w-]+(?:\.(?:ba)?sh)?$/).slice(0, 30))
    if (/^#!.*\b(?:ba)?sh\b/.test(await folder.peek(path, 100))) all.push(path);
  // A README that names none of the scripts is about something else.
  const [readme] = folder.files(/^readme(?:\.\w+)?$/i);
  const about = readme && (await folder.peek(readme, 65_536));
  const scripts = all.filter((path) => !CHORE.test(path) && (!about || about.includes(nameOf(path))));
  if (!scripts[0]) return undefined;
  return {
    evidence: scripts[0],
    programs: [{ kind: "command", platform: "shell" }],
    entryPoints: scripts.map((file) => ({ type: "cli", file })),
    commands: standardCommands({ run: scripts.slice(0, 4).map((path) => `bash ${shellWord(path)}`) }),
  };
}
