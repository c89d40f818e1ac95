import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { chromiumPath, launchChromium } from "../chromium.js";
import { ctx, median, row, type Setting } from "./measure.js";

export async function dashboard({ root, scratch }: Setting): Promise<void> {
  if (!chromiumPath) return console.log("dashboard: skipped, as there is no Chromium");
  const file = join(scratch, "page.html");
  ctx(root, "dashboard", "--output", file);
  const browser = await launchChromium();
  const [loads, searches]: [number[], number[]] = [[], []];
  for (const words of ["test", "add the", "src valid", "t01", "doc"]) {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(file).href);
    await page.waitForSelector(".picks li");
    await page.waitForFunction(() => performance.getEntriesByName("first-contentful-paint").length);
    // Usable once the first screen is painted and all tasks have arrived.
    loads.push(
      await page.evaluate(() =>
        Math.max(
          ...performance.getEntriesByName("first-contentful-paint").map(({ startTime }) => startTime),
          ...performance.getEntriesByType("navigation").map(({ duration }) => duration),
        ),
      ),
    );
    await sleep(500);
    const untilPainted = async (text: string): Promise<number> => {
      const input = document.querySelector("input") as HTMLInputElement;
      const started = performance.now();
      input.value = text;
      input.dispatchEvent(new Event("input"));
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      return document.querySelector("#found") ? performance.now() - started : Number.NaN;
    };
    searches.push(await page.evaluate(untilPainted, words));
    await page.close();
  }
  await browser.close();
  row("dashboard usable in Chromium", median(loads), `${(readFileSync(file).length / 1e6).toFixed(1)} MB`);
  row("first search, until painted", median(searches));
}
