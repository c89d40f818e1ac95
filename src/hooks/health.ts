import { existsSync } from "node:fs";
import { join } from "node:path";
import { repositoryKey } from "../refresh/pending.js";
import { readTextIfThere } from "../support/read-file.js";
import { isFolder } from "../workspace/root.js";
import { shownPath } from "../workspace/workspace.js";
import { isExecutable, readRaw } from "./changes.js";
import { HOOK_LINE, HOOK_NAMES, hookLineIn } from "./hook-text.js";
import { hooksLeftToOwner } from "./install.js";
import launcher from "./launcher.sh";
import { isCalledByLefthook, isLefthooks } from "./lefthook.js";
import { readRecord } from "./record.js";
import { launcherFile, registrationFile, registrationsOf } from "./registration.js";
import type { Site } from "./sites.js";

export interface Health {
  state: "active" | "missing" | "bypassed" | "stale";
  /** What is wrong and what to do. Left out when active. */
  remedy?: string;
  /** Hooks that ctx will not edit, and that still lack the line. */
  manual?: { files: string[]; line: string };
}

const INSTALL = "run `ctx hooks install`";

/** Whether a commit in this checkout would refresh the workspace at `root`. */
export function healthOf(site: Site, root: string): Health {
  if (site.obstacle) return { state: "missing", remedy: site.obstacle };
  const registrations = registrationsOf(site.repository);
  const registration = registrations.get(registrationFile(site.repository, root));
  if (!registration && !refreshesItself(site, root)) {
    const moved = [...registrations.values()].some((other) => !isFolder(other.root));
    return moved ? stale("its hooks point at a workspace that is gone") : { state: "missing", remedy: INSTALL };
  }
  const fault = faultOfHooks(site);
  if (fault) return fault;
  if (/^(?:0|false|off)$/.test(process.env.CTX_HOOKS ?? "")) return bypassed("CTX_HOOKS turns them off here; unset it");
  if (site.kind === "husky" && process.env.HUSKY === "0") return bypassed("HUSKY=0 turns them off here; unset it");
  if (!registration) return { state: "active" };
  if (readTextIfThere(launcherFile(site.repository)) !== launcher)
    return stale("its launcher is missing or from another version");
  if (!existsSync(registration.cli)) return stale("ctx has moved");
  if (!existsSync(registration.node)) return stale("Node has moved, so the hooks have to search for it");
  if (!isFolder(registration.projectsDir)) return stale("the projects folder has moved");
  return registration.key === repositoryKey(site.repository) ? { state: "active" } : stale("the repository has moved");
}

/** A checkout of ctx is a workspace, and its tracked hooks start the launcher from the source. */
function refreshesItself({ repository, folder }: Site, root: string): boolean {
  return repository.top === root && /launcher\.sh --workspace/.test(readRaw(join(folder, "refresh")) ?? "");
}

function faultOfHooks(site: Site): Health | undefined {
  const { folder, kind } = site;
  if (existsSync(folder) && !isFolder(folder))
    return bypassed(`core.hooksPath is ${folder}, which turns all hooks off; unset it`);
  const lacking: string[] = [];
  for (const name of HOOK_NAMES) {
    const path = join(folder, name);
    const line = isCalledByLefthook(site, name) ? "reached" : hookLineIn(readRaw(path) ?? "");
    if (!line) lacking.push(name);
    else if (line === "unreached")
      return bypassed(`${shownPath(path)} exits before ctx's line; move the line to its top`);
    else if (kind === "husky" && !existsSync(join(folder, "_", name)))
      return bypassed("husky is not set up in this checkout; run `npm install` there");
    else if (kind !== "husky" && !isExecutable(path))
      return bypassed(`${shownPath(path)} is not executable; run chmod +x on it`);
  }
  if (lacking.length === 0) return undefined;
  const files = hooksLeftToOwner(site);
  if (files.length === lacking.length) {
    const why = kind === "shared" ? "its hooks folder is shared" : "ctx does not edit a tracked or foreign hook";
    return { state: "missing", remedy: `${why}; add ctx's line yourself`, manual: { files, line: HOOK_LINE } };
  }
  if (lacking.some((name) => isLefthooks(site, name))) return bypassed(`lefthook has replaced ctx's hooks; ${INSTALL}`);
  const { folders } = readRecord(site.repository);
  if (folders.length && !folders.includes(folder))
    return bypassed(`core.hooksPath now points at ${shownPath(folder)}; ${INSTALL}`);
  return {
    state: "missing",
    remedy: `${lacking.join(", ")} no longer call${lacking.length > 1 ? "" : "s"} ctx; ${INSTALL}`,
  };
}

function stale(why: string): Health {
  return { state: "stale", remedy: `${why}; ${INSTALL}` };
}

function bypassed(remedy: string): Health {
  return { state: "bypassed", remedy };
}
