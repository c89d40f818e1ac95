import { expect, test } from "vitest";
import { ctx } from "../support/cli.js";
import { folder, TASKS } from "../support/workspace.js";

const TWO = "- [ ] T1 one\n- [x] T2 two\n";

test.each([
  [
    "a: 1\nwip_limits:\n  daily_tasks_max: many\n",
    /BaseContext.yaml:3: wip_limits.daily_tasks_max must be .*"many".*\n.*\n +daily_tasks_max: 5/,
  ],
  ["rules:\n  task_id_pattern: '('\n", /:2: rules.task_id_pattern must be/],
  ["rules:\n  exclude:\n    - ok\n    - ../up\n", /:4: rules.exclude must be/],
  ["timezone: Mars/Base\n", /:1: timezone must be/],
  ["rules: [a]\n", /:1: rules must be a mapping/],
  ["a: [\n", /not valid YAML/],
])("bad configuration exits with 2: %j", (config, message) => {
  const { status, stderr } = ctx(folder({ [TASKS]: TWO, "BaseContext.yaml": config }), "scan");
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each(["scan --nope", "nope", "-C missing scan", "list --limit 0", "scan --output projects"])(
  "ctx %s exits with 2 and no stack",
  (args) => {
    const { status, stderr } = ctx(folder({ [TASKS]: TWO }), args);
    expect([status, /^\s+at /m.test(stderr)]).toEqual([2, false]);
  },
);
