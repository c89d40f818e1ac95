import type { Folder } from "../folder.js";
import type { Platform } from "./platform.js";

const MAIN = /^@(?:main|UIApplicationMain|NSApplicationMain)\b/m;

export const xcode: Platform = {
  file: /[^/]+\.xcodeproj\/project\.pbxproj$|project\.yml$/,
  async read(folder, file) {
    const settings = await folder.peek(file, 1_000_000);
    const isXcodeGen = file === "project.yml";
    if (isXcodeGen && (!/^ +type: application/m.test(settings) || folder.files(/^[^/]+\.xcodeproj\//).length)) return;
    const main = await mainFile(folder);
    if (!main && !/product-type\.application|type: application/.test(settings)) return;
    const source = main ? await folder.peek(main) : "";
    const toolkit = /^import (SwiftUI)/m.exec(source)?.[1] ?? /^import (UIKit|AppKit)/m.exec(source)?.[1];
    const isMobile = /SDKROOT = (?:iphoneos|watchos)|SUPPORTED_PLATFORMS = "[^"]*iphoneos|platform: iOS/.test(settings);
    const isDesktop = /SDKROOT = macosx|SUPPORTED_PLATFORMS = [^;\n]*macosx|platform: macOS/.test(settings);
    const project = file.split("/")[0] as string;
    const workspace = project.replace(/proj$/, "").replace(/\.xcode$/, ".xcworkspace");
    const opened = folder.has(`${workspace}/contents.xcworkspacedata`) ? workspace : project;
    const usage = isXcodeGen
      ? "Run xcodegen, then open the project in Xcode and run it"
      : `Open ${opened} in Xcode and run it`;
    const on = (system: string): string => (toolkit ? `${toolkit} on ${system}` : system);
    const programs = [
      ...(isMobile ? [{ kind: "mobile app" as const, platform: on("iOS"), usage }] : []),
      ...(isDesktop ? [{ kind: "desktop app" as const, platform: on("macOS"), usage }] : []),
    ];
    return {
      programs: programs.length ? programs : [{ kind: "app", platform: toolkit ?? "Xcode", usage }],
      frameworks: toolkit ? [toolkit] : [],
      entryPoints: main ? [{ type: "main", file: main }] : [],

      absorbs: ["."],
    };
  },
};

async function mainFile(folder: Folder): Promise<string | undefined> {
  const sources = folder.files(/\.swift$/).filter((path) => !/Tests?\/|Widget|Extension\//.test(path));
  const likely = sources.filter((path) => /(?:App|AppDelegate|Main)\.swift$/.test(path));
  return (await folder.firstHolding(likely, MAIN)) ?? folder.firstHolding(sources.slice(0, 300), MAIN);
}
