import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { attempt } from "../support/causes.js";
import { encodeInChunks, readInChunks } from "../support/chunks.js";
import { timestamp } from "../support/time.js";
import { replaceFile, sweepTemporaryFiles } from "../support/write-file.js";
import { type Backlog, SCHEMA_VERSION } from "./backlog.js";
import type { Portfolio } from "./portfolio.js";
import { backlogYaml } from "./yaml.js";

export function backlogOf({ tasks, projects, diagnostics }: Portfolio): Backlog {
  return {
    generated_at: timestamp(),
    schema_version: SCHEMA_VERSION,
    items: tasks.map(({ item }) => item),
    features: projects.flatMap(({ features }) => features.map(({ feature }) => feature)),
    diagnostics,
  };
}

export function writeBacklog(path: string, backlog: Backlog): void {
  sweepTemporaryFiles(dirname(path));
  replaceFile(path, encodeInChunks(backlogYaml(backlog)));
}

/** Writes a backlog of ours again with the present time, which is as long as the old one. */
export function restampBacklog(path: string): void {
  function* restamped(): Generator<Buffer> {
    let isFirst = true;
    for (const chunk of readInChunks(path)) {
      if (isFirst) chunk.write(`generated_at: "${timestamp()}"`);
      isFirst = false;
      yield chunk;
    }
  }
  sweepTemporaryFiles(dirname(path));
  replaceFile(path, restamped());
}

/** Whether the file at `path` differs from `backlog` in its timestamp at most. */
export function isBacklogCurrent(path: string, backlog: Backlog): boolean {
  const old = attempt(() => readFileSync(path));
  const generatedAt = /^generated_at: "(.+)"/.exec(old?.toString("latin1", 0, 64) ?? "")?.[1];
  if (!old || !generatedAt) return false;
  let offset = 0;
  for (const chunk of encodeInChunks(backlogYaml({ ...backlog, generated_at: generatedAt }))) {
    if (!chunk.equals(old.subarray(offset, offset + chunk.length))) return false;
    offset += chunk.length;
  }
  return offset === old.length;
}
