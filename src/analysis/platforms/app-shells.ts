import type { Platform } from "./platform.js";

export const tauri: Platform = {
  file: /src-tauri\/(?:tauri\.conf\.json5?|Tauri\.toml)$/,
  read: () => ({
    programs: [{ kind: "desktop app", platform: "Tauri" }],
    frameworks: ["Tauri"],
    entryPoints: [{ type: "main", file: "src-tauri/src/main.rs" }],
    absorbs: [".", "src-tauri"],
  }),
};

export const uniApp: Platform = {
  file: /(?:src\/)?pages\.json$/,
  async read(folder, file) {
    const beside = (name: string): string => file.replace("pages.json", name);
    if (!folder.has(beside("manifest.json")) || !["App.vue", "App.uvue"].map(beside).some(folder.has)) return;
    const hasCli = (await folder.peek("package.json")).includes('"@dcloudio/');
    return {
      programs: [
        {
          kind: "mobile app",
          platform: "uni-app",
          usage: hasCli ? undefined : "Open the folder in HBuilderX and run it",
        },
      ],
      frameworks: ["uni-app"],
      entryPoints: ["main.js", "main.ts", "main.uts", "pages.json"].map((name) => ({
        type: "main",
        file: beside(name),
      })),
      absorbs: ["."],
    };
  },
};

export const weChat: Platform = {
  file: /project\.config\.json$/,
  read(folder) {
    const root = ["", "miniprogram/"].find((root) => folder.has(`${root}app.json`));
    if (root === undefined || folder.files(/\.wxml$/).length === 0) return;
    return {
      programs: [{ kind: "mobile app", platform: "WeChat Mini Program", usage: "Open the folder in WeChat DevTools" }],
      entryPoints: ["app.js", "app.ts"].map((name) => ({ type: "main", file: root + name })),
      absorbs: ["."],
    };
  },
};
