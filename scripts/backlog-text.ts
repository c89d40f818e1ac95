import type { Backlog } from "../src/backlog/backlog.js";
import { backlogYaml, projectYaml } from "../src/backlog/yaml.js";

/** What our own YAML writer makes of a whole backlog, for holding it to other libraries. */
export function backlogText({ generated_at, items, features, ...lists }: Backlog): string {
  const rest = Buffer.concat(backlogYaml([projectYaml(items, features)], lists));
  return `generated_at: "${generated_at}"\n${rest}`;
}
