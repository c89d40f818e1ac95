// Programs that are deployed to a host and not started.
import { standardCommands } from "../ecosystems/values.js";
import type { Platform } from "./platform.js";

export const serverless: Platform = {
  file: /samconfig\.toml$|serverless\.ya?ml$/,
  read: (_folder, file) => ({
    programs: [
      file === "samconfig.toml"
        ? { kind: "service", platform: "AWS SAM", usage: "Deploy it with sam build and sam deploy" }
        : { kind: "service", platform: "Serverless Framework", usage: "Deploy it with serverless deploy" },
    ],
  }),
};

export const foundry: Platform = {
  file: /foundry\.toml$/,
  read: (folder) => ({
    programs: [{ kind: "smart contracts", platform: "Foundry" }],
    frameworks: ["Foundry"],
    commands: standardCommands({ build: "forge build", test: folder.files(/\.t\.sol$/).length > 0 && "forge test" }),
  }),
};
