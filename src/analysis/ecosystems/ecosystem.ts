import type { Command, Dependency, EntryPoint } from "../report.js";

/** The folder of a manifest. Its paths are relative to that folder. */
export interface PackageFolder {
  /** The manifest's own name. */
  manifest: string;
  has(path: string): boolean;
  /** Also true for a file in a folder above, such as a workspace's lock file. */
  hasHereOrAbove(name: string): boolean;
  /** The start of a file, or "". */
  peek(path: string, length?: number): Promise<string>;
}

export interface Manifest {
  name?: string;
  description?: string;
  license?: string;
  dependencies: Dependency[];
  /** Those whose file does not exist are dropped later. */
  entryPoints?: EntryPoint[];
  commands?: Omit<Command, "dir">[];
  tools?: string[];
  /** Plugins, SDKs and tool sections. They are looked up like dependencies, but not listed as such. */
  signs?: string[];
}

/** From a display name to the dependencies that show it, separated by spaces. A final "*" matches any ending. */
export type Catalogue = Record<string, string>;

export interface Ecosystem {
  name: string;
  /** Matches the path of a manifest. */
  manifest: RegExp;
  /** Throws when the manifest is broken. */
  read(text: string, folder: PackageFolder): Manifest | Promise<Manifest>;
  /** Where programs start by convention, from a package's folder or the project's root. */
  conventions?: { type: EntryPoint["type"]; path: RegExp; holds?: RegExp }[];
  testFiles: RegExp;
  /** Files whose name does not tell: they are tests when they hold this. */
  testsByContent?: { path: RegExp; holds: RegExp };
  /** Test frameworks that need no dependency, by what a test file holds. */
  builtInTests?: Record<string, RegExp>;
  frameworks: Catalogue;
  testFrameworks: Catalogue;
  coverage: Catalogue;
  tools: Catalogue;
}
