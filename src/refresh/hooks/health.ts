import { existsSync } from "node:fs";
import { join } from "node:path";
import { isFolder } from "../../workspace/root.js";
import { shownPath } from "../../workspace/workspace.js";
import { repositoryKey } from "../pending.js";
import { isExecutable, readRaw } from "./changes.js";
import { type Checkout, hasCounterpartIn } from "./checkouts.js";
import { HOOK_LINE, HOOK_NAMES, hookLineIn } from "./hook-text.js";
import { callerOf, hooksLeftToOwner } from "./install.js";
import { isCalledByLefthook, isLefthookHook } from "./lefthook.js";
import { isLfsHook, stopsForLackOfLfs } from "./lfs.js";
import { isPreCommitHook } from "./pre-commit.js";
import { readRecord, registrationFile, registrationsOf } from "./registration.js";
import { versionOfScripts } from "./scripts.js";
import { hooksThatSimpleGitHooksResets } from "./simple-git-hooks.js";

export interface Health {
  state: "active" | "missing" | "bypassed" | "stale";
  /** What is wrong and what to do. Left out when active. */
  remedy?: string;
  /** Hooks that ctx will not edit, and that still lack the line. */
  manual?: { files: string[]; line: string };
}

const INSTALL = "run `ctx hooks install`";

/** Whether a commit in this checkout would refresh the workspace at `root`. */
export function healthOf(checkout: Checkout, root: string): Health {
  if (checkout.obstacle) return { state: "missing", remedy: checkout.obstacle };
  const registrations = registrationsOf(checkout.repository);
  const registration = registrations.get(registrationFile(checkout.repository, root));
  if (!registration && !refreshesItself(checkout, root)) {
    const moved = [...registrations.values()].some((other) => !isFolder(other.root));
    return moved ? stale("its hooks point at a workspace that is gone") : { state: "missing", remedy: INSTALL };
  }
  const fault = faultOfHooks(checkout);
  if (fault) return fault;
  if (/^(?:0|false|off)$/.test(process.env.CTX_HOOKS ?? "")) return bypassed("CTX_HOOKS turns them off here; unset it");
  if (checkout.kind === "husky" && process.env.HUSKY === "0") return bypassed("HUSKY=0 turns them off here; unset it");
  if (!registration) return { state: "active" };
  if (!areScriptsUsable(checkout)) return stale("its launcher is missing or from another version");
  if (!existsSync(registration.cli)) return stale("ctx has moved");
  if (!existsSync(registration.node)) return stale("Node has moved, so the hooks have to search for it");
  if (!isFolder(registration.projectsDir)) return stale("the projects folder has moved");
  return registration.key === repositoryKey(checkout.repository)
    ? { state: "active" }
    : stale("the repository has moved");
}

/** A checkout of ctx is a workspace, and its tracked hooks start the launcher from the source. */
function refreshesItself({ repository, folder }: Checkout, root: string): boolean {
  return repository.top === root && /launcher\.sh --workspace/.test(readRaw(join(folder, "refresh")) ?? "");
}

/** Version 1's launcher still works, but has no script for today's line to source. */
function areScriptsUsable(checkout: Checkout): boolean {
  const version = versionOfScripts(checkout.repository);
  if (version !== "version-1") return version === "current";
  return !HOOK_NAMES.some((name) => readRaw(callerOf(checkout, name))?.includes(HOOK_LINE));
}

function faultOfHooks(checkout: Checkout): Health | undefined {
  const { folder, kind } = checkout;
  if (existsSync(folder) && !isFolder(folder))
    return bypassed(`core.hooksPath is ${folder}, which turns all hooks off; unset it`);
  const lacking: string[] = [];
  for (const name of HOOK_NAMES) {
    const path = callerOf(checkout, name);
    const line = isCalledByLefthook(checkout, name) ? "reached" : hookLineIn(readRaw(path) ?? "");
    if (!line) lacking.push(name);
    else if (line === "unreached")
      return bypassed(`${shownPath(path)} exits before ctx's line; move the line to its top`);
    else if (stopsForLackOfLfs(readRaw(path) ?? ""))
      return bypassed("Git LFS's hooks exit before ctx's line, as git-lfs is not on the PATH; install it");
    else if (kind === "husky" && !existsSync(join(folder, "_", name)))
      return bypassed("husky is not set up in this checkout; run `npm install` there");
    else if (kind !== "husky" && !isExecutable(path))
      return bypassed(`${shownPath(path)} is not executable; run chmod +x on it`);
  }
  return lacking.length ? whyLacking(checkout, lacking) : undefined;
}

function whyLacking(checkout: Checkout, lacking: readonly string[]): Health {
  const { folder, kind } = checkout;
  const files = hooksLeftToOwner(checkout);
  if (files.length === lacking.length) {
    const why = kind === "shared" ? "its hooks folder is shared" : "ctx does not edit a tracked or foreign hook";
    return { state: "missing", remedy: `${why}; add ctx's line yourself`, manual: { files, line: HOOK_LINE } };
  }
  if (lacking.some((name) => isLefthookHook(checkout, name)))
    return bypassed(`lefthook has replaced ctx's hooks; ${INSTALL}`);
  const { folders } = readRecord(checkout.repository);
  if (folders.length && !folders.includes(folder)) {
    const why = hasCounterpartIn(checkout, folders)
      ? "core.hooksPath is relative, so this worktree has a hooks folder of its own, which ctx is not in yet"
      : `core.hooksPath now points at ${shownPath(folder)}`;
    return bypassed(`${why}; ${INSTALL}`);
  }
  for (const name of lacking) {
    const manager = managerThatResets(checkout, name);
    if (manager) return bypassed(`${manager} has removed ctx's line from ${name}; ${INSTALL}`);
  }
  return {
    state: "missing",
    remedy: `${lacking.join(", ")} no longer call${lacking.length > 1 ? "" : "s"} ctx; ${INSTALL}`,
  };
}

function managerThatResets(checkout: Checkout, name: string): string | undefined {
  if (isPreCommitHook(checkout, name)) return "pre-commit";
  if (isLfsHook(readRaw(join(checkout.folder, name)) ?? "", name)) return "Git LFS";
  return hooksThatSimpleGitHooksResets(checkout).includes(name) ? "simple-git-hooks" : undefined;
}

function stale(why: string): Health {
  return { state: "stale", remedy: `${why}; ${INSTALL}` };
}

function bypassed(remedy: string): Health {
  return { state: "bypassed", remedy };
}
