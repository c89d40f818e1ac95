import { SAMPLE_FOLDERS } from "../formats/reader/position.js";
import { isInVendoredFolder } from "./vendored.js";

const folderPattern = (names: string): RegExp => new RegExp(`(?:^|/)(?:${names})/`, "i");

const SAMPLE = folderPattern([...SAMPLE_FOLDERS, "(?:[^/]+ )?example", "samples?", "template", "__mocks__"].join("|"));
const FLUTTER_SHELL = folderPattern("(?:ios|macos)/Runner(?:Tests)?");
const HIDDEN = folderPattern(String.raw`\.[^/]+`);
const BUILT = /^(?:[^/]+\/){0,2}(?:dist|build|out|target|obj|coverage|htmlcov|storybook-static|_site|unpackage)\//;
const SOURCE_ROOT = /^(?:[^/]+\/)?(?:src|lib|internal|pkg|cmd|scripts)\//;

/** Build output that was committed, or that no `.gitignore` hides. `src/build/` is source. */
function isBuilt(path: string): boolean {
  return BUILT.test(path) && !SOURCE_ROOT.test(path);
}

/** False in build output, in other people's code, and in a tool's folder such as `.claude` or `.specify`. */
export function isAuthored(path: string): boolean {
  return !HIDDEN.test(path) && !isBuilt(path) && !isInVendoredFolder(path);
}

/** Authored, and not in what would mislead about the project: samples, fixtures and generated shells. */
export function isOwn(path: string): boolean {
  // Java's package folders are often called com/example.
  const folders = path.replace(/(^|\/)src\/\w+\/(?:java|kotlin|scala|groovy)\/.*/, "$1");
  return !SAMPLE.test(folders) && !FLUTTER_SHELL.test(path) && isAuthored(path);
}
