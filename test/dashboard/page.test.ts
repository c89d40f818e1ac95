import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { chromiumPath, launchChromium } from "../../scripts/chromium.js";
import { CHECKOUT, commit, ctx, daysAgo, folder, read, write } from "../support/workspace.js";

if (!chromiumPath) console.warn("Skipped the browser tests: no Chromium on the PATH. CTX_CHROMIUM can name one.");

const HOSTILE =
  '</script><script>window.hacked=1</script><img src="x.png" onerror="window.hacked=1"> ![a](y.png) [b](javascript:alert(1)) <!-- **bold**';
const root = folder();
cpSync(join(CHECKOUT, "examples"), root, { recursive: true });
commit(root, {}, { date: daysAgo(9) });
commit(root, { "projects/evil/tasks.md": `- [x] T1 ${HOSTILE} ${root}/a\n- [x] T1 again` });
ctx(root, "dashboard");

test("the page names no absolute path, also of a projects folder elsewhere", () => {
  const elsewhere = folder();
  ctx(elsewhere, `dashboard --projects ${join(root, "projects/acme")} --output page.html`);
  for (const page of [read(root, "reports/index.html"), read(elsewhere, "page.html")])
    expect(page).not.toContain(root.split(/[\\/]/).at(-1));
});

test("refresh keeps the page current, and leaves another index.html alone", () => {
  const own = folder({ "projects/a/tasks.md": "- [ ] before", "reports/index.html": "mine" });
  ctx(own, "refresh");
  expect(read(own, "reports/index.html")).toBe("mine");
  ctx(own, "dashboard");
  ctx(write(own, { "projects/a/tasks.md": "- [ ] afterwards" }), "refresh");
  expect(read(own, "reports/index.html")).toContain("afterwards");
});

describe.skipIf(!chromiumPath)("in Chromium", { timeout: 120_000 }, () => {
  let browser: Browser;
  const trouble = [];
  const until = (read) => expect.poll(read, { timeout: 10_000 });
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  afterEach(() => expect(trouble.splice(0)).toEqual([]));

  async function open(hash = "", { workspace = root, width = 1280 } = {}) {
    const url = pathToFileURL(join(workspace, "reports/index.html")).href;
    const page = await browser.newPage({
      viewport: { width, height: 800 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    page.on("console", (message) => trouble.push(message.text())).on("pageerror", (error) => trouble.push(error));
    page.on("request", (request) => request.url().startsWith(url) || trouble.push(request.url()));
    await page.goto(url + hash);
    return page;
  }

  test("the first screen has the picks, the projects and the trend", async () => {
    const page = await open();
    expect(await page.locator(".picks li").first().innerText()).toMatch(/Match names[\s\S]*under way/);
    expect(await page.getByRole("row", { name: /acme\/shop/ }).innerText()).toMatch(/TypeScript · Next.js[\s\S]*54%/);
    expect(await page.getByRole("img").getAttribute("aria-label")).toContain("done tasks went from 13 to 15");
  });

  test("a project opens to its features, a feature to what waits for what, and Back works", async () => {
    const page = await open();
    await page.getByRole("link", { name: "acme/shop", exact: true }).press("Enter");
    await page.getByRole("link", { name: "Checkout" }).click();
    expect(await page.locator("li", { hasText: "Charge the card" }).innerText()).toContain(
      "waits for acme/payments#add-idempotency-keys/1.2 (dependency)",
    );
    await page.getByRole("button", { name: "acme/shop#002-checkout/T005" }).click();
    await until(() => page.evaluate(() => navigator.clipboard.readText())).toBe("acme/shop#002-checkout/T005");
    await page.goBack();
    await until(() => page.locator("main").innerText()).toContain("The storefront");
  });

  test("search and filters work from the keyboard, and survive a reload", async () => {
    const page = await open();
    const found = () => page.locator("#found").innerText();
    await until(() => page.title()).toBe("Overview · ctx");
    await page.keyboard.press("/");
    await page.keyboard.type("receipt e-");
    await until(found).toBe("1 task");
    await page.getByRole("searchbox").fill("");
    await page.getByLabel("Project").selectOption("acme/shop");
    await until(found).toBe("5 tasks");
    await page.getByLabel("Ready only").click();
    await until(found).toBe("2 tasks");
    await page.getByLabel("Priority").selectOption("P1");
    await page.reload();
    await until(found).toBe("1 task");
  });

  test("hostile text stays text, and its Markdown is rendered", async () => {
    const page = await open("#view=tasks&status=done&project=evil");
    expect(await page.locator(".title").first().innerText()).toContain("</script><script>window.hacked=1</script>");
    expect(await page.locator(".title strong").innerText()).toBe("bold");
    expect([await page.evaluate("window.hacked"), await page.locator("img, .title a").count()]).toEqual([undefined, 0]);
    await page.getByRole("link", { name: /Diagnostics/ }).click();
    await until(() => page.locator("main").innerText()).toContain("duplicate-id");
  });

  test.each(["", "#project=acme/shop", "#view=tasks&status=all"])("%j fits a phone", async (hash) => {
    expect(await (await open(hash, { width: 360 })).evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("an empty workspace says what to do", async () => {
    const workspace = folder({ "projects/a/package.json": "{}" });
    ctx(workspace, "dashboard");
    expect(await (await open("", { workspace })).locator("main").innerText()).toMatch(
      /No tasks yet[\s\S]*No history yet/,
    );
  });
});
