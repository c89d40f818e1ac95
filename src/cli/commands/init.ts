import { realpathSync } from "node:fs";
import { createScaffold, SKILL_SCAFFOLD, WORKSPACE_SCAFFOLD } from "../../workspace/init.js";
import { print, printJson } from "../output.js";
import { rememberOrWarn } from "../remember.js";

export async function run(flags: { skill?: boolean; json?: boolean }): Promise<void> {
  const { created, kept } = createScaffold(process.cwd(), {
    ...WORKSPACE_SCAFFOLD,
    ...(flags.skill && SKILL_SCAFFOLD),
  });
  rememberOrWarn(realpathSync.native("."));
  if (flags.json) return printJson({ created, kept });
  print(
    ...created.map((name) => `Created ${name}`),
    ...kept.map((name) => `Kept ${name} as it is`),
    "Next: link a checkout with `ctx add PATH`, then run `ctx scan`.",
  );
}
