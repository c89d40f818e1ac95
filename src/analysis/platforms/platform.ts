import type { Declared } from "../ecosystems/ecosystem.js";
import type { Folder } from "../folder.js";

export interface PlatformUsage extends Declared {
  frameworks?: string[];
  /** Folders whose packages are only the means to build this program. */
  absorbs?: string[];
}

/** A host for programs, which a file of its own declares: an engine, a browser, an editor, an operating system. */
export interface Platform {
  /** Matches the end of that file's path. What comes before the match is the program's folder. */
  file: RegExp;
  /** Undefined when the file only has the same name. */
  read(folder: Folder, file: string): Promise<PlatformUsage | undefined> | PlatformUsage | undefined;
}
