import { below } from "../support/paths.js";
import type { Disk, Located, Unread } from "./format.js";
import { isValues, textOf } from "./shared/values.js";

type Setting = (key: string) => string | undefined;

export const SETTINGS_FILES = [
  "_bmad/config.toml",
  "_bmad/bmm/config.yaml",
  ".bmad/bmm/config.yaml",
  ".bmad-core/core-config.yaml",
];
export const OVERRIDES = ["_bmad/config.user.toml", "_bmad/custom/config*.toml", "_bmad/custom/bmad-spec*.toml"];
export const OWN_FOLDERS = ["_bmad", ".bmad", ".bmad-core", "_bmad-output", "docs/sprint-artifacts", "docs/stories"];

/** The settings of version 6, of its previews, and of version 4. */
const STORY_KEYS = ["implementation_artifacts", "sprint_artifacts", "devStoryLocation"];
const FOLDER_KEYS = [...STORY_KEYS, "planning_artifacts", "spec_output_path"];
const USUAL_FOLDER = /^(?:\.\/)?(?:_bmad-output\/(?:specs|\w+-artifacts)|docs\/(?:stories|sprint-artifacts))\/?$/;

export async function locateStories(text: string, path: string): Promise<Located> {
  const setting = /\.toml$/i.test(path) ? await tomlSettings(text) : await yamlSettings(text);
  const output = setting("output_folder") ?? "_bmad-output";
  const folders = [...FOLDER_KEYS.flatMap((key) => setting(key) ?? []), `${output}/specs`].map((folder) =>
    folder.replace(/\{output[_-]folder\}/, () => output).replace(/^(?:\{project-root\}[\\/]?)+/, "./"),
  );
  return { folders: folders.filter((folder) => !USUAL_FOLDER.test(folder)) };
}

async function yamlSettings(text: string): Promise<Setting> {
  const fields = new (await import("./shared/yaml-fields.js")).YamlFields(text.split("\n"), 1, []);
  return (key) => fields.text(key);
}

async function tomlSettings(text: string): Promise<Setting> {
  const tables = [(await import("smol-toml")).parse(text) as Record<string, unknown>];
  for (const table of tables) for (const value of Object.values(table)) if (isValues(value)) tables.push(value);
  return (key) => textOf(tables.find((table) => key in table)?.[key]);
}

/** `implementation_artifacts = "{project-root}/work"`, in TOML or YAML. */
const STORY_SETTING = new RegExp(
  String.raw`^(?:${STORY_KEYS.join("|")}) ?[:=] ?["']?(?:\{project-root\}/)?(\w[^"'\r\n#]*)`,
  "m",
);

/** Where the settings are not in their place, another file may still say that the stories were moved. */
export async function findLostStories(disk: Disk): Promise<Unread[]> {
  if (SETTINGS_FILES.some((path) => disk.modifiedAt(path))) return [];
  // Stories have numbers in their names, and there are many.
  const pathsIn = (folder: string): string[] =>
    disk.namesIn(folder).flatMap((name) => (/^\d/.test(name) ? [] : below(folder, name)));
  for (const path of OWN_FOLDERS.flatMap(pathsIn).flatMap((path) => [path, ...pathsIn(path)])) {
    const folder = STORY_SETTING.exec((await disk.readText(path)) ?? "")?.[1]?.trim();
    if (folder && !USUAL_FOLDER.test(folder) && disk.namesIn(folder).length)
      return [{ path: folder, reason: `${path} puts stories there, but BMAD keeps its settings elsewhere` }];
  }
  return [];
}
