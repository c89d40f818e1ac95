import type { Folder } from "../folder.js";
import type { Command, Dependency, EntryPoint, ProgramKind } from "../report.js";

/** A command for the folder at hand, or for `dir` as seen from there. */
export type LocalCommand = Omit<Command, "dir"> & { dir?: string };

export interface LocalProgram {
  kind: ProgramKind;
  platform?: string;
  usage?: string;
}

export interface Manifest {
  name?: string;
  /** What others write to depend on it, where that is not its name. */
  coordinates?: string;
  description?: string;
  license?: string;
  dependencies: Dependency[];
  /** Those whose file does not exist are dropped later. */
  entryPoints?: EntryPoint[];
  commands?: LocalCommand[];
  /** The names of the programs that it builds or installs. */
  executables?: string[];
  /** It offers code for others to import. */
  isLibrary?: boolean;
  /** All the programs that it names are gone, so it describes what the project once was. */
  isStale?: boolean;
  tools?: string[];
  /** Plugins, SDKs and tool sections. They are looked up like dependencies, but not listed as such. */
  signs?: string[];
}

/** The manifests of one ecosystem in one folder, and the files that belong to them. Paths are from that folder. */
export interface Component {
  folder: Folder;
  hasManifest: boolean;
  /** As others write it to depend on it. */
  name?: string;
  /** Without those that only the tests use. */
  frameworks: string[];
  /** Whether it has this sign, or this dependency in lower case. */
  uses(name: string): boolean;
  tools: string[];
  executables: string[];
  isLibrary: boolean;
  /** Whether a manifest gave a command of this kind. */
  declares(kind: Command["kind"]): boolean;
  entryPoints: EntryPoint[];
  /** Here or in a package below. */
  hasTests: boolean;
  /** Without those of the packages below. */
  testFiles: string[];
  /** Of the ecosystem in the whole project. */
  testFrameworks: string[];
}

/** What a folder makes, and how to run and test it. */
export interface Usage {
  programs?: LocalProgram[];
  commands?: LocalCommand[];
  /** In place of the component's. */
  entryPoints?: EntryPoint[];
}

/** From a display name to the dependencies that show it, separated by spaces. A final "*" matches any ending. */
export type Catalogue = Record<string, string>;

export interface Ecosystem {
  name: string;
  /** Matches the name of a manifest, with its folder where that matters. */
  manifest: RegExp;
  /** Throws when the manifest is broken. Undefined for a file that only has a manifest's name. */
  read(text: string, folder: Folder, fileName: string): Manifest | undefined | Promise<Manifest | undefined>;
  usage(component: Component): Usage | Promise<Usage>;
  /** Its programs also run without a manifest. */
  needsNoManifest?: boolean;
  /** Frameworks are usually listed among the development dependencies. */
  buildsWithDevDependencies?: boolean;
  /** Where programs start by convention, from a package's folder. */
  conventions?: { type: EntryPoint["type"]; path: RegExp; holds?: RegExp }[];
  testFiles?: RegExp;
  /** Files whose name does not tell: they are tests when they hold this. */
  testsByContent?: { path: RegExp; holds: RegExp };
  /** Test frameworks that need no dependency, by what a test file holds. */
  builtInTests?: Record<string, RegExp>;
  frameworks: Catalogue;
  testFrameworks?: Catalogue;
  coverage?: Catalogue;
  tools?: Catalogue;
}
