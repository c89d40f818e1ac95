import { analyze } from "../../src/index.js";
import { folder } from "../support/workspace.js";

export const inApp = (files) =>
  Object.fromEntries(
    Object.entries({ "tasks.md": "- [ ] a", ...files }).map(([path, text]) => [
      `projects/app/${path}`,
      text.constructor === Object && !text.link ? JSON.stringify(text) : text,
    ]),
  );

/** The report of a project with these files. An object is written as JSON. */
export const reportOf = async (files) => (await analyze({ cwd: folder(inApp(files)) }))[0];
