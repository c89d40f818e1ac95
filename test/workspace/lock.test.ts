import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { whileLocked } from "../../src/workspace/lock.js";
import { CLI, folder, TASKS } from "../support/workspace.js";

test("a scan waits for the process that holds the lock, and says which", async () => {
  const root = folder({ "BaseContext.yaml": "", [TASKS]: "- [ ] T1 a" });
  const hasWritten = () => existsSync(join(root, "state/backlog.yaml"));
  const { ended } = await whileLocked({ cacheDir: join(root, "state/.cache") }, async () => {
    const scan = spawn(process.execPath, [CLI, "scan"], { cwd: root });
    const ended = once(scan, "close");
    const [said] = await Promise.race([once(scan.stderr, "data"), ended]);
    expect([`${said}`, hasWritten()]).toEqual([expect.stringContaining(`Waiting for process ${process.pid}`), false]);
    return { ended };
  });
  expect([(await ended)[0], hasWritten()]).toEqual([0, true]);
});
