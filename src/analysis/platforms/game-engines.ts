import type { Folder } from "../folder.js";
import type { Platform } from "./platform.js";

export const godot: Platform = {
  file: /project\.godot$/,
  async read(folder, file) {
    const settings = await folder.peek(file);
    const scene = /^run\/main_scene="([^"]+)"/m.exec(settings)?.[1];
    if (!scene) return { frameworks: ["Godot"] };
    const path = scene.startsWith("uid://") ? await sceneWithUid(folder, scene) : scene.replace("res://", "");
    // Tools that are made with the engine redraw only on change.
    const kind = /^run\/low_processor_mode=true/m.test(settings) ? "desktop app" : "game";
    return {
      programs: [{ kind, platform: "Godot" }],
      frameworks: ["Godot"],
      entryPoints: path ? [{ type: "main", file: path }] : [],
      defaults: { run: "godot --path ." },
      absorbs: ["."],
    };
  },
};

/** A scene states its uid in its first line. */
async function sceneWithUid(folder: Folder, uid: string): Promise<string | undefined> {
  for (const path of folder.files(/\.tscn$/).slice(0, 500))
    if ((await folder.peek(path, 200)).split("\n")[0]?.includes(`uid="${uid}"`)) return path;
  return undefined;
}

export const unity: Platform = {
  file: /ProjectSettings\/ProjectVersion\.txt$/,
  async read(folder, file) {
    const version = /^m_EditorVersion: ([\w.]+)/m.exec(await folder.peek(file))?.[1];
    const scene = /- enabled: 1\n +path: (.+)/.exec(
      await folder.peek("ProjectSettings/EditorBuildSettings.asset"),
    )?.[1];
    const usage = `Open the folder in ${version ? `Unity ${version}` : "Unity"} and press Play`;
    return {
      programs: [{ kind: "game", platform: "Unity", usage }],
      frameworks: ["Unity"],
      entryPoints: scene ? [{ type: "main", file: scene }] : [],
      absorbs: ["."],
    };
  },
};
