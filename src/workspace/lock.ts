import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sleep } from "../support/async.js";
import { attempt } from "../support/errors.js";
import { notify } from "../support/messages.js";
import { birthOf } from "../support/processes.js";
import { ensureCacheFolder } from "./cache.js";
import type { Workspace } from "./workspace.js";

/** Where a process's start time is unknown, its number may since have gone to another. */
const UNVERIFIED_TICKET_MS = 10 * 60_000;
const SILENT_WAIT_MS = 1000;

/**
 * Runs `work` while no other ctx writes to the workspace. Each contender leaves a ticket named after its process,
 * and goes ahead only when it sees no other live one. So a dead holder's lock needs no taking over, which would race.
 */
export async function whileLocked<T>(
  { cacheDir }: Pick<Workspace, "cacheDir">,
  work: () => Promise<T>,
  { silently = false } = {},
): Promise<T> {
  if (!cacheDir) return work();
  const folder = join(cacheDir, "lock");
  const own = `${process.pid}-${birthOf(process.pid)}`;
  const release = (): void => attempt(() => rmSync(join(folder, own), { force: true }));
  const findHolder = (): string | undefined => {
    ensureCacheFolder(cacheDir);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, own), "");
    return readdirSync(folder).find((ticket) => ticket !== own && !removeIfDead(folder, ticket));
  };
  process.once("exit", release);
  try {
    // Where no ticket can be written, the work itself will say what is wrong.
    let tellAt = silently ? Infinity : Date.now() + SILENT_WAIT_MS;
    for (let holder = attempt(findHolder); holder; holder = attempt(findHolder)) {
      release();
      if (Date.now() >= tellAt) {
        notify(`Waiting for process ${holder.split("-")[0]}, another ctx that is writing to this workspace.`);
        tellAt = Infinity;
      }
      await sleep(20 + Math.random() * 60);
    }
    return await work();
  } finally {
    release();
    process.off("exit", release);
  }
}

function removeIfDead(folder: string, ticket: string): boolean {
  const [, pid, birth] = /^([1-9]\d*)-(\d+)$/.exec(ticket) ?? [];
  const age = Date.now() - (attempt(() => statSync(join(folder, ticket)).mtimeMs) ?? Date.now());
  if (pid && birthOf(Number(pid)) === birth && (birth !== "0" || age < UNVERIFIED_TICKET_MS)) return false;
  rmSync(join(folder, ticket), { force: true, recursive: true });
  return true;
}
