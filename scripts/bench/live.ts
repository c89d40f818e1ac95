import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromiumPath, launchChromium } from "../chromium.js";
import { CLI, ctx, median, row, type Setting } from "./measure.js";

const SAVES = 7;

/** Ticks tasks in a copy of the workspace, while a browser shows the served page. */
export async function live({ root: original, scratch }: Setting): Promise<void> {
  if (!chromiumPath) return console.log("live: skipped, as there is no Chromium");
  const root = join(scratch, "live");
  cpSync(join(original, "projects"), join(root, "projects"), { recursive: true, dereference: true });
  const { items } = JSON.parse(ctx(root, "list", "--ready", "--json")) as { items: { file: string; line: number }[] };
  const { totals } = JSON.parse(ctx(root, "status", "--json"));
  const boxes = items.filter(({ file, line }) => linesOf(join(root, file))[line - 1]?.includes("[ ]"));

  const started = performance.now();
  const server = spawn(process.execPath, [CLI, "-C", root, "dashboard", "--serve", "--port", "0", "--json"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const { url } = JSON.parse(`${await once(server.stdout, "data")}`);
  row("dashboard --serve, until it watches", performance.now() - started, `${totals.open + totals.done} tasks`);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    const delays: number[] = [];
    for (const { file, line } of boxes.slice(0, SAVES)) {
      await sleep(2000);
      const lines = linesOf(join(root, file));
      const before = await page.locator(".totals").textContent();
      const shown = page.waitForFunction(
        (old) => document.querySelector(".totals")?.textContent !== old && Date.now(),
        before,
      );
      const saved = Date.now();
      writeFileSync(join(root, file), lines.with(line - 1, `${lines[line - 1]?.replace("[ ]", "[x]")}`).join("\n"));
      delays.push(Number(await (await shown).jsonValue()) - saved);
    }
    row("from a save to the page", median(delays), `slowest ${Math.max(...delays)} ms`);
  } finally {
    server.kill("SIGKILL");
    await browser.close();
  }
}

function linesOf(path: string): string[] {
  return readFileSync(path, "utf8").split("\n");
}
