import { listSome } from "../../support/text.js";
import type { Folder } from "../folder.js";
import type { Command, Dependency, EntryPoint, ProgramKind } from "../report.js";

export interface LocalProgram {
  kind: ProgramKind;
  platform?: string;
  usage?: string;
}

/** What a manifest or a marker declares of its folder. Paths are from there. */
export interface Declared {
  programs?: LocalProgram[];
  /** The commands that the toolchain itself defines. One that is false does not apply. */
  defaults?: Partial<Record<Command["kind"], string | false>>;
  /** Those whose file does not exist are dropped later. */
  entryPoints?: EntryPoint[];
}

export interface Manifest extends Declared {
  name?: string;
  description?: string;
  license?: string;
  dependencies: Dependency[];
  /** All the programs that it names are gone, so it describes what the project once was. */
  isStale?: boolean;
  tools?: string[];
  /** Plugins, SDKs and tool sections. They are looked up like dependencies, but not listed as such. */
  signs?: string[];
}

/** From a display name to the dependencies that show it, separated by spaces. A final "*" matches any ending. */
export type Catalogue = Record<string, string>;

export interface Ecosystem {
  name: string;
  /** Matches the name of a manifest, with its folder where that matters. */
  manifest: RegExp;
  /** Throws when the manifest is broken. Undefined for a file that only has a manifest's name. */
  read(text: string, folder: Folder, fileName: string): Manifest | undefined | Promise<Manifest | undefined>;
  /** Its programs also run without a manifest. */
  needsNoManifest?: boolean;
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

/** The commands that a package installs, if any. */
export function installed(platform: string, names: string[]): LocalProgram[] {
  return names.length ? [{ kind: "command", platform, usage: `Installs ${listSome(names, 4)}` }] : [];
}

/** The executables that a package builds, if any. A manifest does not say whether one is a server, a game or a command. */
export function built(platform: string, names: string[], kind: ProgramKind = "app"): LocalProgram[] {
  return names.length
    ? [{ kind, platform, usage: names.every(Boolean) ? `Builds ${listSome(names, 4)}` : undefined }]
    : [];
}

export function library(platform: string, name: string | undefined, isOne: unknown): LocalProgram[] {
  return isOne ? [{ kind: "library", platform, usage: name && `Depend on ${name}` }] : [];
}

/** For a `defaults.test` that would find nothing without them. */
export function hasTestFiles(folder: Folder, { testFiles }: Pick<Ecosystem, "testFiles">): boolean {
  return testFiles !== undefined && folder.files(testFiles).length > 0;
}
