import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { CLI } from "../../support/workspace.js";

export const until = (read) => expect.poll(read, { timeout: 30_000 });

/** Runs ctx until the test ends, and waits for it to print `ready`. */
export async function running(cwd, args, ready) {
  const child = spawn(process.execPath, [CLI, ...args.split(" ")], { cwd, env: { ...process.env, CTX_DEBUG: "1" } });
  const exited = once(child, "exit");
  const run = { output: "", stop: () => child.kill() && exited };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (run.output += chunk));
  onTestFinished(async () => void (await run.stop()));
  await until(() => run.output).toMatch(ready);
  return run;
}

export async function served(cwd, port = 0) {
  const run = await running(cwd, `dashboard --serve --port ${port}`, /Serving \S+\n/);
  return Object.assign(run, { url: /Serving (\S+)/.exec(run.output)[1] });
}

/** Waits until it has printed nothing for a while. */
export async function atRest(run) {
  for (let before = ""; before !== run.output; ) {
    before = run.output;
    await new Promise((resolve) => setTimeout(resolve, 500));
  }
}
