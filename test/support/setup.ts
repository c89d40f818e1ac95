import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll } from "vitest";

fc.configureGlobal({ seed: 20260105, numRuns: 300 });

// The developer's own home folder, git settings, hooks and terminal must not reach the tests.
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "ctx-test-")));
for (const name of Object.keys(process.env)) {
  if (/^(?:GIT_.*|HUSKY|CTX_HOOKS|CTX_WORKSPACE|CLAUDE_PROJECT_DIR|NO_COLOR|FORCE_COLOR|COLUMNS|PWD)$/.test(name))
    delete process.env[name];
}
writeFileSync(
  join(scratch, "gitconfig"),
  '[user]\nname = Tester\nemail = tester@example.com\n[init]\ndefaultBranch = main\n[protocol "file"]\nallow = always\n[uploadpack]\nallowFilter = true\n[maintenance]\nauto = false\n',
);
const home = join(scratch, "home");
mkdirSync(home);
Object.assign(process.env, {
  HOME: home,
  USERPROFILE: home,
  XDG_CACHE_HOME: join(home, ".cache"),
  XDG_CONFIG_HOME: join(home, ".config"),
  XDG_DATA_HOME: join(home, ".local/share"),
  XDG_STATE_HOME: join(home, ".local/state"),
  APPDATA: join(home, "AppData/Roaming"),
  LOCALAPPDATA: join(home, "AppData/Local"),
  CTX_TEST_SCRATCH: scratch,
  GIT_CONFIG_GLOBAL: join(scratch, "gitconfig"),
  GIT_CONFIG_NOSYSTEM: "1",
});

afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 20 }));
