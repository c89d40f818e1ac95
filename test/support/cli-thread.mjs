// The other end of cli.ts. It runs each command line that it is sent, and answers as `spawnSync` would.
import { pathToFileURL } from "node:url";
import { workerData } from "node:worker_threads";

const { cli, port, finished } = workerData;
let result;
let runs = 0;

for (const name of ["stdout", "stderr"]) {
  process[name].write = (chunk) => {
    result[name] += chunk;
    return true;
  };
}

// The test waits without its event loop, so it would never hear of a thread that died.
process.on("uncaughtException", fail);

function fail(error) {
  result.stderr += `${error.stack}\n`;
  process.exitCode = 1;
}

port.on("message", async (args) => {
  result = { stdout: "", stderr: "" };
  process.argv = [process.execPath, cli, ...args];
  const ownListeners = process.listeners("exit");
  // A new query makes the entry file run again. What it imports stays loaded.
  await import(`${pathToFileURL(cli)}?${runs++}`).catch(fail);
  for (const listener of process.listeners("exit").filter((listener) => !ownListeners.includes(listener))) {
    process.off("exit", listener);
    listener();
  }
  for (const signal of ["SIGINT", "SIGTERM"]) process.removeAllListeners(signal);
  for (const stream of [process.stdout, process.stderr]) stream.removeAllListeners("error");
  port.postMessage({ ...result, status: process.exitCode ?? 0 });
  process.exitCode = 0;
  Atomics.store(finished, 0, 1);
  Atomics.notify(finished, 0);
});
