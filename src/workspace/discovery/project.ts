import type { TaskFormat, Unit } from "../../formats/format.js";
import type { Folder } from "../../formats/reader/layout.js";
import type { LayoutRules } from "../../formats/reader/task-file.js";
import type { Diagnostic } from "../../support/diagnostic.js";

export interface Location {
  /** Its path below the projects folder: "acme/shop". */
  name: string;
  /** From the workspace root, with forward slashes. */
  path: string;
  /** Absolute, with links resolved. */
  dir: string;
}

export interface Project extends Location {
  rules: LayoutRules;
  units: Unit[];
  otherFiles: OtherFile[];
  /** The formats that have a folder of their own here. */
  tools: TaskFormat[];
}

/** A file that no unit has, and that may hold work all the same. */
export interface OtherFile {
  path: string;
  /** The format in whose folder it lies. */
  owner?: TaskFormat;
}

/** A project while its files are being gathered. */
export interface WalkedProject extends Location {
  rules: LayoutRules;
  folders: Folder[];
  /** Some may yet turn out to be a unit's. */
  otherFiles: OtherFile[];
  tools: TaskFormat[];
  /** The files that the formats' globs name, each with its format. */
  matched: Map<string, TaskFormat>;
  /** Paths of the links that may lead to task files. */
  links: string[];
}

/** What went wrong while looking for projects and their files. */
export interface Findings {
  diagnostics: Diagnostic[];
  /** Names below the projects folder that are there but cannot be entered, such as a link to an unplugged disk. */
  unreachable: string[];
}
