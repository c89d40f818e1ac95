import type { TaskFormat } from "../../formats/format.js";
import { FORMATS } from "../../formats/formats.js";
import { TASK_FILE_NAME } from "../../formats/shared/task-root-format.js";
import type { Workspace } from "../workspace.js";

/** What the configuration says is to be read. Without globs in it, the glob libraries are not even loaded. */
export interface Globs {
  formats: readonly TaskFormat[];
  includes?: (path: string) => boolean;
  findIncluded?: (dir: string) => string[];
  excludes?: (name: string) => boolean;
}

export async function globsOf({ config }: Workspace): Promise<Globs> {
  const include = config.include.filter((glob) => glob.toLowerCase() !== TASK_FILE_NAME);
  const formats = FORMATS.filter(({ name }) => !config.formatsOff.includes(name));
  if (include.length + config.exclude.length === 0) return { formats };
  const { excludeMatcher, findIncluded, includeMatcher } = await import("./globs.js");
  return {
    formats,
    ...(include.length > 0 && { includes: includeMatcher(include), findIncluded: (dir) => findIncluded(dir, include) }),
    ...(config.exclude.length > 0 && { excludes: excludeMatcher(config.exclude) }),
  };
}
