import { readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import fastGlob from "fast-glob";
import { micromark } from "micromark";
import { stringify } from "yaml";
import type { Backlog } from "../../src/backlog/backlog.js";
import { backlogYaml } from "../../src/backlog/yaml.js";
import { walk } from "../../src/discovery/walk.js";
import { startingPosition } from "../../src/formats/position.js";
import { readOutline } from "../../src/markdown/read-outline.js";
import { chromiumPath, launchChromium } from "../chromium.js";
import { CLI, elapsed, median, node, peakMegabytes, row, timeEach } from "./measure.js";
import { git, taskFile, writeFile } from "./workspace.js";

export interface Setting {
  /** The workspace that is measured. */
  root: string;
  scratch: string;
  /** A program that takes a workspace and an output file, to use instead of baseline.mjs. */
  baseline?: string;
}

const ctx = (root: string, ...args: string[]): string => node(CLI, "-C", root, ...args);
const forget = (root: string): void => rmSync(join(root, "state/.cache"), { recursive: true, force: true });
const times = (ratio: number, what: string): string => `${ratio.toFixed(2)} × ${what}`;

function start(): void {
  const time = timeEach({ bare: () => node("-e", "0"), version: () => node(CLI, "--version") }, undefined, 21);
  row("ctx --version", time.version, times(time.version / time.bare, "bare node"));
}

function scan({ root, scratch, baseline }: Setting): void {
  const output = join(scratch, "baseline.txt");
  const time = timeEach(
    {
      baseline: () =>
        baseline
          ? node(baseline, root, output)
          : node(resolve("scripts/bench/baseline.mjs"), join(root, "projects"), output),
      first: () => ctx(root, "scan"),
      repeat: () => ctx(root, "scan"),
      next: () => ctx(root, "next", "--json"),
      nextAgain: () => ctx(root, "next", "--json"),
      edited: () => ctx(root, "scan"),
    },
    (name) => {
      if (name === "first") forget(root);
      // What an edit to any file does to the remembered result.
      if (name === "edited") rmSync(join(root, "state/.cache/last-scan"), { force: true });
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

function commands({ root }: Setting): void {
  for (const command of ["status", "analyze", "refresh", "dashboard"])
    row(command, timeEach({ run: () => ctx(root, command) }, undefined, 3).run);
}

async function analyze({ root, scratch }: Setting): Promise<void> {
  const library = await import(pathToFileURL(resolve("dist/index.js")).href);
  const perProject = async (cwd: string): Promise<number> => {
    const rounds: number[] = [];
    while (rounds.length < 5) {
      const started = performance.now();
      const { length } = await library.analyze({ cwd });
      rounds.push((performance.now() - started) / length);
    }
    return median(rounds);
  };
  row("analyze(), for each project", await perProject(root), "with its scan, and no cache");
  const small = join(scratch, "dependencies");
  writeFile(join(small, "projects/app/package.json"), "{}");
  row("analyze(), one small project", await perProject(small));
  for (let n = 0; n < 100_000; n++) writeFile(join(small, `projects/app/node_modules/p${n % 500}/${n}.js`), "");
  row("the same with 100,000 files in node_modules", await perProject(small));
}

function history({ root }: Setting): void {
  const log = (): string => ctx(root, "log", "--since", "all", "--json");
  const time = timeEach({ first: log, repeat: log }, (name) => name === "first" && forget(root), 3);
  row("whole history, first time", time.first, `${JSON.parse(log()).events.length} events`);
  row("whole history, after that", time.repeat);
}

async function hooks({ root }: Setting): Promise<void> {
  const dir = join(root, "projects/bench-hooks");
  const edit = (round: number): void => writeFile(join(dir, "tasks.md"), `${taskFile(0, 0)}\n- [ ] round ${round}.\n`);
  const [added, fresh]: [number[], number[]] = [[], []];
  try {
    edit(-1);
    git(dir, "init");
    git(dir, "add", ".");
    ctx(root, "hooks", "install", "bench-hooks");
    ctx(root, "refresh");
    for (let round = 0; round < 7; round++) {
      const plain = elapsed(() => git(dir, "-c", "core.hooksPath=none", "commit", "--allow-empty", "-m", "plain"));
      edit(round);
      added.push(elapsed(() => git(dir, "commit", "-am", "hooked")) - plain);
      const committed = performance.now();
      const outputs = ["reports/projects/bench-hooks.json", "state/backlog.yaml"].map((path) => join(root, path));
      const hash = readFileSync(
        join(dir, ".git", readFileSync(join(dir, ".git/HEAD"), "utf8").slice(5).trim()),
        "utf8",
      ).trim();
      while (
        !readFileSync(outputs[0] as string).includes(hash) ||
        !readFileSync(outputs[1] as string).includes(`round ${round}.`)
      )
        await sleep(20);
      fresh.push(performance.now() - committed);
      // Waits for the lock, and so for the rest of that refresh.
      ctx(root, "scan");
    }
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
  row("added to a commit by the hook", median(added));
  row("from a commit to a fresh backlog and report", median(fresh));
}

async function dashboard({ root, scratch }: Setting): Promise<void> {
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

/** Why three jobs have code of their own. */
function libraries({ root }: Setting): void {
  const texts = Array.from({ length: 100 }, (_, seed) => taskFile(seed, 20));
  const backlog: Backlog = JSON.parse(ctx(root, "scan", "--json"));
  const dirs = fastGlob.sync("projects/*/*", { cwd: root, onlyDirectories: true, absolute: true });
  const pairs: Record<string, Record<"own" | "library", () => unknown>> = {
    "100 files, against micromark": {
      own: () => texts.map(readOutline),
      library: () => texts.map((text) => micromark(text)),
    },
    "the backlog, against yaml": { own: () => [...backlogYaml(backlog)].join(""), library: () => stringify(backlog) },
    "the walk, against fast-glob": {
      own: () => dirs.map((dir) => walk(dir, { path: "", position: startingPosition("") }, () => false)),
      library: () =>
        dirs.map((cwd) => fastGlob.sync("{,*/,*/*/,*/*/*/}{specs,.specify,openspec,.kiro}/**/*", { cwd, dot: true })),
    },
  };
  for (const [name, pair] of Object.entries(pairs)) {
    const time = timeEach(pair, undefined, 3);
    row(name, time.own, `the library takes ${Math.round(time.library)} ms`);
  }
}

export const PARTS: Record<string, (setting: Setting) => void | Promise<void>> = {
  start,
  scan,
  commands,
  analyze,
  history,
  hooks,
  dashboard,
  libraries,
};
