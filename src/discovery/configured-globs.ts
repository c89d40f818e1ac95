import { TASK_FILE_NAME } from "../formats/formats.js";
import type { Workspace } from "../workspace/workspace.js";

/** The configured globs, ready to use. Without any, the glob libraries are not even loaded. */
export interface Globs {
  includes?: (path: string) => boolean;
  findIncluded?: (dir: string) => string[];
  excludes?: (name: string) => boolean;
}

export async function globsOf({ config }: Workspace): Promise<Globs> {
  const include = config.include.filter((glob) => glob.toLowerCase() !== TASK_FILE_NAME);
  if (include.length + config.exclude.length === 0) return {};
  const { excludeMatcher, findIncluded, includeMatcher } = await import("./globs.js");
  return {
    ...(include.length > 0 && { includes: includeMatcher(include), findIncluded: (dir) => findIncluded(dir, include) }),
    ...(config.exclude.length > 0 && { excludes: excludeMatcher(config.exclude) }),
  };
}
