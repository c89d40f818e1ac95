import { existsSync } from "node:fs";
import { join } from "node:path";
import { TreeLayout } from "../formats/reader/tree-layout.js";
import type { Project } from "../workspace/discovery/project.js";
import { pathspecsFor } from "./changes.js";
import { git, ifGitCan } from "./run-git.js";

/** The task files that a sparse checkout keeps off the disk, from the project's root. */
export async function hiddenTaskFiles({ dir, rules }: Project): Promise<string[]> {
  const layout = new TreeLayout(rules);
  const listing = await ifGitCan(git(dir, ["ls-files", "-t", "-z", "--", ...pathspecsFor(layout.fileNames())]));
  // "S <path>" is for a file that git skips.
  const skipped = (listing ?? "").split("\0").flatMap((entry) => (entry.startsWith("S ") ? entry.slice(2) : []));
  return skipped.filter((path) => layout.groupOf(path) && !layout.isDocument(path) && !existsSync(join(dir, path)));
}
