import { once } from "node:events";
import { request } from "node:http";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { chromiumPath, launchChromium } from "../../../scripts/chromium.js";
import { serve } from "../../../src/refresh/live/server.js";
import { ctx } from "../../support/cli.js";
import { list } from "../../support/portfolio.js";
import { commit, folder, snapshot, TASKS, write } from "../../support/workspace.js";
import { served, until } from "./support.js";

async function statusOf(url, options) {
  const [response] = await once(request(url, options).end(), "response");
  response.destroy();
  return response.statusCode;
}

test("it listens on loopback only", async () => {
  const { server } = await serve(undefined, 0);
  onTestFinished(() => void server.close());
  expect(server.address()).toMatchObject({ address: "127.0.0.1" });
});

test("it serves only the page and its data, and only under this machine's names", async () => {
  const { url } = await served(folder({ [TASKS]: list(" ") }));
  const asked = [
    [{}, 200],
    [{ path: "/events" }, 200],
    [{ headers: { host: "localhost:9000" } }, 200],
    [{ headers: { host: "example.com" } }, 403],
    [{ headers: { host: "localhost.example.com" }, path: "/events" }, 403],
    [{ path: `/${TASKS}` }, 404],
    [{ path: `/../${TASKS}` }, 404],
    [{ method: "POST" }, 405],
  ];
  for (const [options, status] of asked) expect([options, await statusOf(url, options)]).toEqual([options, status]);
});

test("a port that is taken or wrong, and a folder with no project, end it with a message", async () => {
  const root = folder({ [TASKS]: list(" ") });
  const { port } = new URL((await served(root)).url);
  const failure = (status, text) => ({ status, stderr: expect.stringContaining(text) });
  expect(ctx(root, `dashboard --serve --port ${port}`)).toMatchObject(failure(2, "in use"));
  expect(ctx(root, "dashboard --serve --port 70000")).toMatchObject(failure(2, "65535"));
  expect(ctx(root, "dashboard --port 0")).toMatchObject(failure(2, "--serve"));
  expect(ctx(folder(), "dashboard --serve --port 0")).toMatchObject(failure(1, "No projects"));
});

describe.skipIf(!chromiumPath)("in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function open(url) {
    const page = await browser.newPage({ viewport: { width: 1000, height: 500 } });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(url);
    return page;
  }

  test("a saved tick arrives, and the view, the scroll, the search text and the focus stay", async () => {
    const root = folder({ [TASKS]: list(" ".repeat(40)), "projects/other/tasks.md": list(" ") });
    const page = await open(`${(await served(root)).url}#view=tasks`);
    await page.getByRole("searchbox").fill("step");
    await page.getByRole("button", { name: /Show more/ }).click();
    await page.getByRole("button", { name: "app#001-x/T30" }).focus();
    const place = () =>
      page.evaluate(() => [
        location.hash,
        scrollY,
        document.querySelector("input").value,
        document.activeElement.title,
      ]);
    const before = await place();
    expect(before[1]).toBeGreaterThan(1000);
    write(root, { [TASKS]: list(`${" ".repeat(39)}x`) });
    await until(() => page.locator("#found").innerText()).toBe("40 tasks");
    expect(await place()).toEqual(before);
  });

  test("a task that waits for another project turns ready with that project's tick", async () => {
    const root = folder({ [TASKS]: "- [ ] T1 Log in (depends on api#T1)\n", "projects/api/tasks.md": list(" ") });
    const page = await open(`${(await served(root)).url}#view=tasks&project=app`);
    await until(() => page.locator(".task").innerText()).toMatch(/waiting[\s\S]*waits for api#T1/);
    write(root, { "projects/api/tasks.md": list("x") });
    await until(() => page.locator(".badge").innerText()).toContain("ready");
  });

  test("it works in a repository with no workspace, and writes nothing there", async () => {
    const shop = folder();
    commit(shop, { "tasks.md": list("  ") });
    const page = await open((await served(shop)).url);
    const before = snapshot(write(shop, { "tasks.md": list("x ") }));
    await until(() => page.locator(".totals").innerText()).toMatch(/1 open[\s\S]*1 done/);
    expect(snapshot(shop)).toEqual(before);
  });

  test("the page says when it is not current, and catches up", async () => {
    const root = folder({ [TASKS]: list("  ") });
    const run = await served(root);
    const page = await open(run.url);
    const alerts = async () => (await page.getByRole("alert").allInnerTexts()).join();
    write(root, { "BaseContext.yaml": "rules: [\n" });
    await until(alerts).toContain("BaseContext.yaml");
    write(root, { "BaseContext.yaml": null });
    await until(alerts).toBe("");
    await run.stop();
    await until(alerts).toContain("has stopped");
    await served(write(root, { [TASKS]: list("xx") }), new URL(run.url).port);
    await until(() => page.locator("main").innerText()).toContain("All tasks are done");
    expect(await alerts()).toBe("");
  });
});
