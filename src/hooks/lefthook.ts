import { join } from "node:path";
import { readTextIfThere } from "../support/read-file.js";
import { readRaw } from "./changes.js";
import type { Site } from "./sites.js";

const CONFIG_FILES = ["lefthook", ".lefthook", ".config/lefthook"].flatMap((stem) =>
  ["", "-local"].flatMap((variant) => [".yml", ".yaml"].map((ending) => stem + variant + ending)),
);

export function isLefthooks({ folder }: Site, name: string): boolean {
  return /\bLEFTHOOK\b/.test(readRaw(join(folder, name)) ?? "");
}

/** Whether the hook is lefthook's, and its section in lefthook's settings has the line. */
export function isCalledByLefthook(site: Site, name: string): boolean {
  const hasLine = (file: string): boolean => {
    const sections = readTextIfThere(join(site.repository.top, file))?.split(/^(?=[\w-]+:)/m) ?? [];
    return sections.some((section) => section.startsWith(`${name}:`) && /^[^#\n]*\/ctx\/hook\b/m.test(section));
  };
  return isLefthooks(site, name) && CONFIG_FILES.some(hasLine);
}
