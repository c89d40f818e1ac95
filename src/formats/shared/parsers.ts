import { once } from "../../support/async.js";

// Each is loaded when the first file needs it. A scan that finds its files in the cache loads none.

export const frontMatter = once(() => import("./front-matter.js"));
export const json = once(() => import("./json.js"));
export const jsonLines = once(() => import("./json-lines.js"));
export const outlines = once(() => import("../../lists/markdown/read-outline.js"));
export const savedText = once(() => import("./saved-text.js"));
export const stateWords = once(() => import("../../lists/state-words.js"));
export const yamlFields = once(() => import("./yaml-fields.js"));
