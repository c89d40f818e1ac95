import { hasTestFiles } from "../ecosystems/ecosystem.js";
import { python, pythonPrefix } from "../ecosystems/python.js";
import { texts } from "../ecosystems/values.js";
import type { Platform } from "./platform.js";

// Programs that are deployed to a host, or that a framework's own file starts.

export const serverless: Platform = {
  file: /samconfig\.toml$|serverless\.ya?ml$/,
  read: (_folder, file) => ({
    programs: [{ kind: "service", platform: file === "samconfig.toml" ? "AWS SAM" : "Serverless Framework" }],
  }),
};

export const foundry: Platform = {
  file: /foundry\.toml$/,
  read: (folder) => ({
    programs: [{ kind: "smart contracts", platform: "Foundry" }],
    frameworks: ["Foundry"],
    defaults: { build: "forge build", test: folder.files(/\.t\.sol$/).length > 0 && "forge test" },
  }),
};

export const infrastructure: Platform = {
  file: /main\.tf$|flake\.nix$/,
  async read(folder, file) {
    if (folder.path || (file === "flake.nix" && !(await folder.firstHolding([file], /\bnixosConfigurations\b/))))
      return;
    return {
      programs: [{ kind: "infrastructure", platform: file === "main.tf" ? "Terraform" : "NixOS" }],
      entryPoints: [{ type: "main", file }],
    };
  },
};

export const django: Platform = {
  file: /manage\.py$/,
  async read(folder, file) {
    if (!(await folder.firstHolding([file], /\bdjango\b/i))) return;
    const manage = `${pythonPrefix(folder)}python manage.py`;
    const hasPytest = await folder.firstHolding(
      texts(["pyproject.toml", "requirements.txt"].map((name) => folder.nearest(name))),
      /pytest/,
    );
    return {
      programs: [{ kind: "web app", platform: "Django" }],
      entryPoints: [{ type: "main", file }],
      defaults: { run: `${manage} runserver`, test: !hasPytest && hasTestFiles(folder, python) && `${manage} test` },
    };
  },
};
