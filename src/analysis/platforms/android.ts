import { list, table, text } from "../ecosystems/values.js";
import { xml } from "../ecosystems/xml.js";
import type { Platform } from "./platform.js";

export const android: Platform = {
  file: /src\/(?:main|androidMain)\/AndroidManifest\.xml$/,
  async read(folder, file) {
    const application = table(await folder.parsed(file, xml), "manifest", "application");
    const launcher = [...list(application.activity), ...list(application["activity-alias"])]
      .map((activity) => table(activity))
      .find((activity) => JSON.stringify(activity["intent-filter"] ?? "").includes("category.LAUNCHER"));
    if (!launcher) return;
    const name = (text(launcher.targetActivity) ?? text(launcher.name))?.split(".").at(-1);
    const source = folder.files(/\.(?:kt|java)$/).find((path) => path.replace(/\.\w+$/, "").endsWith(`/${name}`));
    return {
      programs: [{ kind: "mobile app", platform: "Android", usage: "Run it on a device or an emulator" }],
      frameworks: ["Android"],
      entryPoints: source ? [{ type: "main", file: source }] : [],
    };
  },
};
