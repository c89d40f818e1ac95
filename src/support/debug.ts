import { printable } from "./text.js";

const isOn = !["", "0", undefined].includes(process.env.CTX_DEBUG);

/** With CTX_DEBUG=1, writes a line such as "ctx 212ms git: rev-list --stdin (9ms)" to stderr. */
export function debug(topic: "error" | "git" | "cache" | "time" | "momentum", message: string): void {
  if (isOn) process.stderr.write(`ctx ${Math.round(performance.now())}ms ${topic}: ${printable(message)}\n`);
}

/** Runs `work`, and tells the debug output how long it took. */
export async function timed<T>(topic: "git" | "time", label: string, work: () => T | Promise<T>): Promise<T> {
  const start = performance.now();
  try {
    return await work();
  } finally {
    debug(topic, `${label} (${Math.round(performance.now() - start)}ms)`);
  }
}
