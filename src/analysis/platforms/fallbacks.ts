import type { Part } from "../components.js";
import { shellWord, standardCommands } from "../ecosystems/values.js";
import { Folder } from "../folder.js";
import type { Inventory } from "../inventory.js";

/** For a project in which no manifest names a program: pages, skills for an agent, Terraform or shell scripts. */
export async function fallbackParts(inventory: Inventory): Promise<Part[]> {
  const folder = new Folder(inventory, "");
  const page = ["index.html", "public/index.html", "src/index.html", "web/index.html", "site/index.html"].find(
    folder.has,
  );
  if (page) {
    const usage = `Serve ${page} with any static file server`;
    return [
      {
        folder,
        evidence: page,
        programs: [{ kind: "website", platform: "HTML", usage }],
        entryPoints: [{ type: "web", file: page }],
      },
    ];
  }
  const [skill] = folder.files(/^(?:skills\/)?(?:[^/]+\/)?SKILL\.md$/);
  if (skill) {
    const usage = "Copy a skill's folder to where the agent keeps its skills";
    return [{ folder, evidence: skill, programs: [{ kind: "plugin", platform: "agent skills", usage }] }];
  }
  if (folder.has("main.tf")) {
    const commands = standardCommands({ build: "terraform init && terraform plan" });
    return [
      {
        folder,
        evidence: "main.tf",
        programs: [{ kind: "infrastructure", platform: "Terraform" }],
        entryPoints: [{ type: "main", file: "main.tf" }],
        commands,
      },
    ];
  }
  // A few scripts beside other code only serve it.
  const isMostlyShell =
    folder.files(/\.(?:ba)?sh$/).length >
    folder.files(/\.(?:py|[jt]sx?|go|rs|java|kt|cs|c|cpp|rb|php|swift|dart|tf)$/).length;
  const scripts: string[] = [];
  for (const path of isMostlyShell ? folder.files(/^(?:bin\/)?(?!test)[\w-]+(?:\.(?:ba)?sh)?$/).slice(0, 30) : [])
    if (/^#!.*\b(?:ba)?sh\b/.test(await folder.peek(path, 100))) scripts.push(path);
  if (!scripts[0]) return [];
  return [
    {
      folder,
      evidence: scripts[0],
      programs: [{ kind: "command", platform: "shell" }],
      entryPoints: scripts.map((file) => ({ type: "cli", file })),
      commands: standardCommands({ run: scripts.slice(0, 4).map((path) => `bash ${shellWord(path)}`) }),
    },
  ];
}
