import { homedir, tmpdir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { attempt } from "../support/errors.js";
import { isWithin } from "../support/paths.js";
import { realPathOr } from "./repository.js";

const PLACES = {
  cache: { variable: "XDG_CACHE_HOME", linux: ".cache", darwin: "Library/Caches", win32: "Cache" },
  state: { variable: "XDG_STATE_HOME", linux: ".local/state", darwin: "Library/Application Support", win32: "State" },
};

/** Where ctx keeps things for this user, such as ~/.cache/ctx. An XDG variable counts on every system. */
export function userFolder(kind: keyof typeof PLACES, platform = process.platform): string | undefined {
  const place = PLACES[kind];
  const chosen = absolute(process.env[place.variable]);
  if (chosen) return join(chosen, "ctx");
  const home = homeFolder();
  if (platform !== "win32") return home && join(home, platform === "darwin" ? place.darwin : place.linux, "ctx");
  const local = absolute(process.env.LOCALAPPDATA) ?? (home && join(home, "AppData/Local"));
  return local && join(local, "ctx", place.win32);
}

export function homeFolder(): string | undefined {
  return absolute(attempt(homedir));
}

/** True for the real path of a folder that holds all sorts of things: the home folder, those above it, /tmp. */
export function isGeneralFolder(folder: string): boolean {
  const home = homeFolder();
  if (home && isWithin(folder, realPathOr(home))) return true;
  return dirname(folder) === folder || folder === realPathOr(tmpdir());
}

function absolute(path: string | undefined): string | undefined {
  return path && isAbsolute(path) ? path : undefined;
}
