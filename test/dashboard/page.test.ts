import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { chromiumPath, launchChromium } from "../../scripts/chromium.js";
import { ctx } from "../support/cli.js";
import { CHECKOUT, commit, daysAgo, folder, git, read, write } from "../support/workspace.js";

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
  ctx(write(own, { "reports/index.html": null }), "dashboard");
  ctx(write(own, { "projects/a/tasks.md": "- [ ] afterwards" }), "refresh");
  expect(read(own, "reports/index.html")).toContain("afterwards");
});

test("refresh leaves a page alone that would differ only in its timestamp", () => {
  const own = folder();
  commit(join(own, "projects/a"), { "specs/001-a/tasks.md": "- [ ] T1 One\n" }, { date: daysAgo(50) });
  ctx(write(own, { "projects/a/tasks.md": "- [ ] Not committed\n" }), "dashboard");
  const dated = read(own, "reports/index.html").replace(/"generated_at":"\d+/, '"generated_at":"2001');
  ctx(write(own, { "reports/index.html": dated }), "refresh");
  expect(read(own, "reports/index.html") === dated).toBe(true);
});

test("a written page may connect to nothing", () => {
  const [policy] = /default-src 'none'[^"]*/.exec(read(root, "reports/index.html"));
  expect(policy).not.toMatch(/connect-src|'self'|unsafe/);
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

  test("a planned task has its excerpts as text, and links to its line and its spec", async () => {
    const workspace = folder();
    const dir = join(workspace, "projects/a");
    const hash = commit(dir, {
      "specs/001-a/tasks.md": "- [ ] T1 Do FR-1",
      "specs/001-a/spec.md": `- FR-1: ${HOSTILE}`,
    });
    git(dir, "remote add origin https://github.com/acme/a");
    git(dir, "update-ref refs/remotes/origin/main HEAD");
    ctx(workspace, "dashboard");
    const page = await open("", { workspace });
    const target = (name) => page.getByRole("link", { name, exact: true }).getAttribute("href");
    const feature = `https://github.com/acme/a/blob/${hash}/specs/001-a`;
    await page.getByText("What you need to start").click();
    expect(await page.locator(".briefing pre").textContent()).toBe(`- FR-1: ${HOSTILE}`);
    expect(await target("source")).toBe(`${feature}/tasks.md?plain=1#L1`);
    await page.locator(".plan h3 a").click();
    expect(await target("spec")).toBe(`${feature}/spec.md`);
  });

  test("the first screen has the picks, the projects and the trend", async () => {
    const page = await open();
    expect(await page.locator(".picks li").first().innerText()).toMatch(/Match names[\s\S]*under way/);
    expect(await page.getByRole("row", { name: /acme\/shop/ }).innerText()).toMatch(
      /web app · TypeScript · Next.js[\s\S]*54%/,
    );
    expect(await page.getByRole("img").getAttribute("aria-label")).toContain("done tasks went from 11 to 13");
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

  test.each(["", "#project=acme/shop", "#view=review", "#view=tasks&status=all"])("%j fits a phone", async (hash) => {
    expect(await (await open(hash, { width: 360 })).evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  describe("with live, idle and finished work", () => {
    const workspace = folder({ "projects/bare/package.json": "{}", "projects/over/tasks.md": "- [x] Shipped\n" });
    const project = (name, days, files) => commit(join(workspace, "projects", name), files, { date: daysAgo(days) });
    beforeAll(() => {
      project("asleep", 90, { "specs/001-old/tasks.md": "- [ ] T001 Left behind\n" });
      project("earlier", 5, { "tasks.md": "- [ ] T1 Tidy up\n- [ ] T2 Translate (deferred)\n" });
      project("latest", 1, {
        "specs/001-login/tasks.md":
          "# Tasks: Login\n## Phase 1\n- [ ] T001 Build the form\n  - Acceptance criteria:\n    - [x] Errors show\n    - [ ] Enter submits\n- [ ] T002 Store sessions\n",
      });
      const card = (id, status) => `---\nid: task-${id}\ntitle: Card ${id}\nstatus: ${status}\n---\n`;
      project("tracker", 70, {
        "backlog/config.yml": "project_name: tracker\n",
        "backlog/tasks/task-1 - a.md": card(1, "Done"),
        "backlog/tasks/task-2 - b.md": card(2, "To Do"),
        "backlog/archive/tasks/task-3 - c.md": card(3, "To Do"),
      });
      ctx(workspace, "dashboard");
    });
    const textAt = async (hash, selector = "main") => (await open(hash, { workspace })).locator(selector).innerText();

    test("the plan is grouped by feature, with followers and what was passed over", async () => {
      expect(await textAt("", ".card:has(.plan)")).toMatch(
        /latest › Login[\s\S]*Build the form[\s\S]*yesterday[\s\S]*Store sessions\s+after T001[\s\S]*Passed over: 2 idle lists/,
      );
    });

    test("recent projects lead, idle ones stand apart, and the rest are folded", async () => {
      const page = await open("", { workspace });
      const card = page.locator(".card:has(.projects)");
      expect((await card.innerText()).match(/\w+ \(\d\)|latest|earlier|asleep|tracker|over|bare/g).join()).toBe(
        "Live (2),latest,earlier,Idle (2),tracker,asleep,Finished (1),tasks (1)",
      );
      await card.getByText("Finished (1)").click();
      await until(() => card.getByRole("link", { name: "over" }).count()).toBe(1);
    });

    test("criteria stand under their task, and count in no progress", async () => {
      const page = await open("#feature=latest%23001-login", { workspace });
      expect(await page.locator(".task").first().innerText()).toMatch(/2 criteria, 1 met[\s\S]*Enter submits/);
      expect(await page.locator(".card > header").allInnerTexts()).toEqual(["Phase 1\n0 of 2 done"]);
    });

    test("the search finds criteria only when asked", async () => {
      expect(await textAt("#view=tasks&q=submits", "#found")).toBe("0 tasks");
      expect(await textAt("#view=tasks&q=submits&criteria=1", "#found")).toBe("1 task");
    });

    test("the review lists what has gone stale, and leads to it", async () => {
      const page = await open("", { workspace });
      await page.getByRole("link", { name: "See the review" }).click();
      await page.getByLabel("Project").selectOption("asleep");
      await until(() => page.locator(".card").innerText()).toMatch(/Idle\s+1 finding\s+Take it up[\s\S]*for 90 days/);
      await page.getByRole("link", { name: "asleep › 001-old" }).click();
      await until(() => page.locator(".task").innerText()).toContain("Left behind");
    });

    test("a deferred task says so", async () => {
      expect(await textAt("#view=tasks&status=deferred", ".task")).toMatch(/deferred\s+T2 Translate/);
    });

    test("a tracker with a file for each task is one list, and its archive is folded", async () => {
      expect(await textAt("#project=tracker")).toMatch(
        /1 of 2 done[\s\S]*Card 1[\s\S]*Card 2[\s\S]*Archived\s+1 task$/,
      );
    });
  });

  test("an empty workspace says what to do", async () => {
    const workspace = folder({ "projects/a/package.json": "{}" });
    ctx(workspace, "dashboard");
    expect(await (await open("", { workspace })).locator("main").innerText()).toMatch(
      /No task lists found[\s\S]*No history yet/,
    );
  });
});
