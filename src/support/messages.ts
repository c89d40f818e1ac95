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

let listener: (message: string) => void = () => {};

/** The command line prints notices. The library has no listener, and so stays silent. */
export function onNotice(listen: (message: string) => void): void {
  listener = listen;
}

/** Tells the user at once of something that cannot wait for the answer, such as why it is late. */
export function notify(message: string): void {
  listener(message);
}
