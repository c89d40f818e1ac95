import { MessageChannel, receiveMessageOnPort, SHARE_ENV, Worker } from "node:worker_threads";
import { once } from "../../src/support/async.js";
import { CLI, ctx as ctxProcess } from "./workspace.js";

const GIVE_UP_MS = 120_000;
/** Others, such as TZ, NO_COLOR and CTX_DEBUG, are read only when a process starts. */
const READ_AT_EACH_RUN = /^(?:COLUMNS|CTX_WORKSPACE|PATH|PWD|XDG_\w+)$/;

const thread = once(() => {
  const { port1: port, port2 } = new MessageChannel();
  const finished = new Int32Array(new SharedArrayBuffer(4));
  new Worker(new URL("cli-thread.mjs", import.meta.url), {
    workerData: { cli: CLI, port: port2, finished },
    transferList: [port2],
    env: SHARE_ENV,
    execArgv: [],
  }).unref();
  return { port, finished };
});

/**
 * Runs the built command line in a thread that stays loaded, which saves the start of a process.
 * Where the process is the subject (signals, pipes, stdin, the umask), use the `ctx` of workspace.ts.
 */
export function ctx(cwd, args, env = {}) {
  const words = Array.isArray(args) ? args : args.split(" ").filter(Boolean);
  const names = Object.keys(env);
  // A thread cannot change its folder.
  const needsProcess =
    words.some((word) => word.startsWith("-C")) || !names.every((name) => READ_AT_EACH_RUN.test(name));
  if (needsProcess) return ctxProcess(cwd, words, env);
  const { port, finished } = thread();
  const before = { cwd: process.cwd(), env: Object.fromEntries(names.map((name) => [name, process.env[name]])) };
  process.chdir(cwd);
  setVariables(env);
  try {
    Atomics.store(finished, 0, 0);
    port.postMessage(words);
    if (Atomics.wait(finished, 0, 0, GIVE_UP_MS) === "timed-out") throw new Error(`ctx ${words.join(" ")} never ended`);
    return receiveMessageOnPort(port).message;
  } finally {
    process.chdir(before.cwd);
    setVariables(before.env);
  }
}

function setVariables(values) {
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
}

export const ctxJson = (cwd, args) => JSON.parse(ctx(cwd, `${args} --json`).stdout);
