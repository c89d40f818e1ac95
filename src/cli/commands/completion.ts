import { SCRIPTS, shellNamed } from "../completion/scripts.js";
import { print } from "../output.js";

export async function run(_: object, shell: string): Promise<void> {
  print(SCRIPTS[shellNamed(shell)]);
}
