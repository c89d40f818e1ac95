import type { Platform } from "./platform.js";

export const hugo: Platform = {
  file: /(?:config\/_default\/)?(?:hugo\.(?:toml|ya?ml|json)|config\.toml)$/,
  async read(folder, file) {
    if (/(?:^|\/)(?:themes|exampleSite)(?:\/|$)/.test(folder.path)) return;
    if (file.endsWith("config.toml") && !/^baseURL\b/im.test(await folder.peek(file))) return;
    return {
      programs: [{ kind: "website", platform: "Hugo" }],
      frameworks: ["Hugo"],
      entryPoints: [{ type: "web", file }],
      defaults: { run: "hugo server", build: "hugo" },
    };
  },
};

export const mkDocs: Platform = {
  file: /mkdocs\.ya?ml$/,
  // Beside code it is only the manual.
  read: (folder) =>
    folder.files(/^(?!docs\/|scripts\/).*\.(?:py|[jt]sx?|go|rs|java|kt|cs|c|cpp|rb|php|swift|dart|sh)$/).length
      ? undefined
      : {
          programs: [{ kind: "website", platform: "MkDocs" }],
          defaults: { run: "mkdocs serve", build: "mkdocs build" },
        },
};
