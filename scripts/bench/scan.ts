import { utimesSync } from "node:fs";
import { join } from "node:path";
import {
  CLI,
  ctx,
  forget,
  node,
  peakMegabytes,
  row,
  runBaseline,
  type Setting,
  timeEach,
  times,
  waitUntilSettled,
} from "./measure.js";

export function start(): void {
  const time = timeEach({ bare: () => node("-e", "0"), version: () => node(CLI, "--version") }, undefined, 21);
  row("ctx --version", time.version, times(time.version / time.bare, "bare node"));
}

export function scan(setting: Setting): void {
  const { root } = setting;
  const taskFile = join(root, JSON.parse(ctx(root, "list", "--limit", "1", "--json")).items[0].file);
  const time = timeEach(
    {
      baseline: () => runBaseline(setting),
      first: () => ctx(root, "scan"),
      repeat: () => ctx(root, "scan"),
      next: () => ctx(root, "next", "--json"),
      nextAgain: () => ctx(root, "next", "--json"),
      edited: () => ctx(root, "scan"),
    },
    (name) => {
      if (name === "first") forget(root);
      if (name === "edited" || name === "next") saveAgain(taskFile);
    },
  );
  forget(root);
  const [first, repeat] = [1, 2].map(() => peakMegabytes(CLI, "-C", root, "scan"));
  row("baseline", time.baseline, ctx(root, "scan").split("\n")[0]);
  row("first scan", time.first, `${times(time.first / time.baseline, "baseline")}, ${first} MB`);
  row("repeat scan", time.repeat, `${times(time.repeat / time.baseline, "baseline")}, ${repeat} MB`);
  row("scan after an edit", time.edited, times(time.edited / time.baseline, "baseline"));
  row("next --json after an edit", time.next, `${Buffer.byteLength(ctx(root, "next", "--json"))} bytes`);
  row("next --json again", time.nextAgain);
}

/** It changes the file's stamp as an edit does, and leaves its text alone. */
function saveAgain(path: string): void {
  utimesSync(path, new Date(), new Date());
  waitUntilSettled();
}

export function commands({ root }: Setting): void {
  for (const command of ["status", "analyze", "refresh", "dashboard"])
    row(command, timeEach({ run: () => ctx(root, command) }, undefined, 3).run);
}
