import { execFile, execSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import YAML from "yaml";
import { CHECKOUT, commit, daysAgo, folder, git, onWindows, read, snapshot } from "../support/workspace.js";

const workflow = YAML.parse(read(CHECKOUT, "examples/publish.yml"));
const steps = workflow.jobs.build.steps.filter(({ run }) => run);
const cloneStep = steps.find(({ run }) => run.includes(" clone "));
const TOKEN = "s3cret-t0ken";

/** Runs a step as GitHub's `shell: bash` does, with the token in place of each expression. */
function runStep(step, cwd, env) {
  const own = Object.entries(step.env ?? {}).map(([name, value]) => [name, value.replace(/\$\{\{.*\}\}/, TOKEN)]);
  return promisify(execFile)("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", step.run], {
    cwd,
    env: { ...process.env, ...workflow.env, ...Object.fromEntries(own), ...env },
  });
}

/** The repositories that the workflow lists, each with one task done this week. */
function remotes() {
  const top = folder();
  for (const name of workflow.env.REPOSITORIES.trim().split("\n")) {
    const dir = folder();
    commit(dir, { "tasks.md": "- [ ] T1 Model\n- [ ] T2 Receipts" }, { date: daysAgo(20) });
    commit(dir, { "tasks.md": "- [x] T1 Model\n- [ ] T2 Receipts" }, { date: daysAgo(2) });
    git(top, `clone --bare ${dir} ${name}`);
    git(join(top, name), "update-server-info");
  }
  return top;
}

/** Serves repositories by git's plain HTTP protocol, to those who have the token. */
async function serveWithLogin(top) {
  const server = createServer(({ url, headers }, response) => {
    const path = join(top, url.split("?")[0]);
    if (headers.authorization !== `Basic ${btoa(`x-access-token:${TOKEN}`)}`)
      response.writeHead(401, { "WWW-Authenticate": "Basic" }).end();
    else if (existsSync(path)) response.end(readFileSync(path));
    else response.writeHead(404).end();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

function packInto(destination) {
  const cwd = folder({
    "package.json": JSON.stringify({ ...JSON.parse(read(CHECKOUT, "package.json")), scripts: {} }),
  });
  cpSync(join(CHECKOUT, "dist"), join(cwd, "dist"), { recursive: true });
  execSync(`npm pack --offline --no-update-notifier --pack-destination "${destination}"`, { cwd, stdio: "pipe" });
}

describe.skipIf(onWindows)("the recipe to publish", () => {
  test("makes the site from private repositories, and writes the token nowhere", async () => {
    const [cwd, prefix] = [folder(), folder()];
    commit(cwd);
    packInto(cwd);
    const env = {
      GITHUB_SERVER_URL: await serveWithLogin(remotes()),
      no_proxy: "127.0.0.1",
      PATH: `${join(prefix, "bin")}${delimiter}${process.env.PATH}`,
      npm_config_prefix: prefix,
      npm_config_offline: "true",
      npm_config_update_notifier: "false",
    };
    const printed = [];
    for (const step of steps) printed.push(await runStep(step, cwd, env));

    expect(readdirSync(join(cwd, "site")).sort()).toEqual(["backlog.yaml", "index.html", "summary.md"]);
    expect(YAML.parse(read(cwd, "site/backlog.yaml")).items).toHaveLength(4);
    expect(read(cwd, "site/summary.md")).toContain("| Total | 4 | 0 | 2 | 2 |");
    expect(JSON.stringify([printed, snapshot(cwd)]).includes(TOKEN)).toBe(false);
  });

  test.each(["acme/$(touch ran)", "acme/shop; touch ran", "--upload-pack=touch/ran", "acme/..", "../shop"])(
    "refuses the name %s",
    async (name) => {
      const cwd = folder();
      const env = { REPOSITORIES: name, GITHUB_SERVER_URL: pathToFileURL(folder()).href };
      await expect(runStep(cloneStep, cwd, env)).rejects.toThrow(`not OWNER/NAME: ${name}`);
      expect(readdirSync(cwd)).toEqual([]);
    },
  );

  test("stops at a repository that cannot be cloned", async () => {
    const env = { REPOSITORIES: "acme/gone\nacme/shop", GITHUB_SERVER_URL: pathToFileURL(remotes()).href };
    await expect(runStep(cloneStep, folder(), env)).rejects.toMatchObject({ code: 128 });
  });

  test("puts no expression into a script, where it would be run as shell", () => {
    expect(steps.filter(({ run }) => run.includes("${{"))).toEqual([]);
  });
});
