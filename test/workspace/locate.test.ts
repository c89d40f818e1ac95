import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { scan } from "../../src/index.js";
import { rememberWorkspace } from "../../src/workspace/known-workspaces.js";
import { fileFromHere, openWorkspace } from "../../src/workspace/workspace.js";
import { commit, folder, git, snapshot, uids, write } from "../support/workspace.js";

const ONE = "- [ ] T1 a\n";
const laidOut = (paths) => folder(Object.fromEntries(paths.map((path) => [path, path.endsWith(".md") ? ONE : ""])));
const uidsIn = async (...path) => uids(await scan({ cwd: join(...path) }));

afterEach(() => vi.unstubAllEnvs());

function homeAt(path) {
  vi.stubEnv("HOME", path);
  vi.stubEnv("USERPROFILE", path);
}

describe("a folder with projects/", () => {
  test.each([
    ["before its first scan", ["projects/app/tasks.md"]],
    ["with no project yet", ["projects/.gitkeep", ".git/HEAD"]],
    ["under git", [".git/HEAD", "projects/acme/app/specs/001-a/tasks.md"]],
    ["that uses Spec Kit itself", [".git/HEAD", ".specify/a", "projects/app/specs/001-a/tasks.md"]],
    ["with a manifest and clones", ["pyproject.toml", "projects/acme/app/.git/HEAD"]],
    ["with a manifest and a backlog", ["package.json", "projects/app/tasks.md", "state/backlog.yaml"]],
    ["with Angular and a configuration", ["angular.json", "BaseContext.yaml", "projects/app/tasks.md"]],
  ])("is a workspace %s", async (_, paths) => {
    const root = laidOut([...paths, "notes/a"]);
    expect(await openWorkspace({ cwd: join(root, "notes") })).toMatchObject({ exists: true, root });
  });

  test.each([
    ["Angular", ".", ["angular.json", "projects/lib/package.json"]],
    ["Angular, once scanned by mistake", ".", ["angular.json", "projects/lib/package.json", "state/backlog.yaml"]],
    ["a monorepo", "projects/api", ["package.json", "projects/api/specs/001-a/tasks.md"]],
    ["a monorepo with a submodule", ".", ["go.mod", "projects/lib/.git"]],
    ["a web site", "src/app", ["package.json", "src/app/projects/page.tsx"]],
    ["a repository of notes", ".", ["projects/garden.md"]],
  ])("is no workspace in %s", async (_, start, paths) => {
    const root = laidOut([".git/HEAD", ...paths]);
    expect(await openWorkspace({ cwd: join(root, start) })).toMatchObject({ exists: false, projectsDir: root });
  });

  test("does not claim a repository beside it", async () => {
    expect(await uidsIn(laidOut(["projects/old/tasks.md", "shop/.git/HEAD", "shop/tasks.md"]), "shop")).toEqual([
      "shop#T1",
    ]);
  });

  test.each([[[]], [["state/backlog.yaml"]]])("in a home folder gets no output of --projects: %j", async (extra) => {
    const home = laidOut(["projects/old/tasks.md", "code/shop/tasks.md", "notes/a", ...extra]);
    homeAt(home);
    const cwd = join(home, "notes");
    expect((await openWorkspace({ cwd, projectsDir: "../code" })).root).toBe(cwd);
  });
});

describe("with no workspace", () => {
  test("paths start from the folder that the user stands in", async () => {
    const root = laidOut(["shop/.git/HEAD", "shop/specs/001-a/tasks.md", "shop/src/a.js"]);
    expect((await scan({ cwd: join(root, "shop/src") })).items).toMatchObject([
      { uid: "shop#001-a/T1", file: "../specs/001-a/tasks.md" },
    ]);
  });

  test("a project without git is read from any of its folders", async () => {
    expect(await uidsIn(laidOut(["shop/specs/001-a/tasks.md"]), "shop/specs/001-a")).toEqual(["shop#001-a/T1"]);
  });

  test("a folder of checkouts is read with its groups", async () => {
    const root = laidOut(["acme/shop/.git/HEAD", "acme/shop/tasks.md", "blog/tasks.md"]);
    expect(await uidsIn(root)).toEqual(["acme/shop#T1", "blog#T1"]);
  });

  test("a worktree gives its own files", async () => {
    const root = folder();
    commit(join(root, "shop"), { "tasks.md": ONE });
    git(join(root, "shop"), "worktree add ../side");
    expect(await uidsIn(write(root, { "side/tasks.md": "- [ ] T2 b\n" }), "side")).toEqual(["side#T2"]);
  });

  test.each([["code/shop/.git/HEAD"], ["projects/shop/.git/HEAD"], [".git/HEAD"]])(
    "a home folder with %s is not searched",
    async (path) => {
      const home = laidOut([path, "code/shop/tasks.md"]);
      homeAt(home);
      await expect(scan({ cwd: home })).rejects.toMatchObject({ code: "no-projects" });
    },
  );

  test("the library writes no cache", async () => {
    const [root, cache] = [laidOut([".git/HEAD", "tasks.md"]), folder()];
    vi.stubEnv("XDG_CACHE_HOME", cache);
    expect([(await uidsIn(root)).length, snapshot(cache)]).toEqual([1, []]);
  });
});

describe("a checkout that belongs to a workspace", () => {
  function linked() {
    const outer = folder({ "ws/projects/api/tasks.md": ONE });
    const [root, web] = [join(outer, "ws"), join(outer, "web")];
    commit(web, { "tasks.md": ONE, "src/a.js": "" });
    write(outer, { "ws/projects/acme/web": { link: "web" } });
    rememberWorkspace(root);
    return { outer, root, web };
  }

  test("finds it from any of its folders", async () => {
    const { root, web } = linked();
    expect(await openWorkspace({ cwd: join(web, "src") })).toMatchObject({ root, currentProject: web });
  });

  test.each(["../side", ".worktrees/inner"])("finds it from the worktree %s", async (path) => {
    const { root, web } = linked();
    git(web, `worktree add ${path}`);
    expect(await openWorkspace({ cwd: join(web, path) })).toMatchObject({ root, currentProject: web });
  });

  test("finds it from a worktree of a clone in projects/, with no list", async () => {
    const outer = folder();
    const app = join(outer, "ws/projects/app");
    commit(app, { "tasks.md": ONE });
    git(app, "worktree add ../../../side");
    expect(await openWorkspace({ cwd: join(outer, "side") })).toMatchObject({
      root: join(outer, "ws"),
      currentProject: app,
    });
  });

  test("prefers it to a folder that merely keeps the checkout in projects/", async () => {
    const outer = laidOut(["work/projects/shop/.git/HEAD", "ws/BaseContext.yaml"]);
    write(outer, { "ws/projects/shop": { link: "work/projects/shop" } });
    rememberWorkspace(join(outer, "ws"));
    expect((await openWorkspace({ cwd: join(outer, "work/projects/shop") })).root).toBe(join(outer, "ws"));
  });

  test.each(["ws", "ws/projects/acme/web"])("stands alone once %s is gone", async (path) => {
    const { outer, web } = linked();
    rmSync(join(outer, path), { recursive: true });
    expect(await uidsIn(web)).toEqual(["web#T1"]);
  });

  test("stands alone with --projects", async () => {
    expect((await openWorkspace({ cwd: linked().web, projectsDir: "." })).exists).toBe(false);
  });

  test("gives paths that open from there", async () => {
    const { root, web } = linked();
    const workspace = await openWorkspace({ cwd: web });
    expect(
      ["projects/acme/web/tasks.md", "projects/api/tasks.md"].map((file) => fileFromHere(workspace, file)),
    ).toEqual(["tasks.md", join(root, "projects/api/tasks.md")]);
  });

  test("CTX_WORKSPACE outranks the list, but not the workspace that one stands in", async () => {
    const { root, web } = linked();
    vi.stubEnv("CTX_WORKSPACE", laidOut(["projects/other/tasks.md"]));
    expect([await uidsIn(web), await uidsIn(root)]).toEqual([["other#T1"], ["acme/web#T1", "api#T1"]]);
  });
});
