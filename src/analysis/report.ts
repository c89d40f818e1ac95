import type { Stage } from "../backlog/backlog.js";
import type { GitFacts } from "../git/facts.js";

export interface Dependency {
  name: string;
  /** As the manifest writes it, or null where it gives none. */
  version: string | null;
  dev: boolean;
}

export interface EntryPoint {
  type: "cli" | "main" | "library" | "web";
  file: string;
}

/** Where the repository states a command. */
export interface CommandSource {
  file: string;
  line: number;
  /** The start of the script or target that the command runs. */
  body?: string;
}

export interface Command {
  kind: "build" | "run" | "test" | "lint";
  command: string;
  /** Where to run it: "." or a folder of the project. */
  dir: string;
  /** True where the repository states it, and false for a toolchain's default, such as `cargo test`. */
  declared: boolean;
  /** A default has none, and an older report lacks it. */
  source?: CommandSource;
}

export const PROGRAM_KINDS = [
  "web app",
  "website",
  "service",
  "command",
  "library",
  "mobile app",
  "desktop app",
  "app",
  "browser extension",
  "editor extension",
  "plugin",
  "game",
  "smart contracts",
  "infrastructure",
] as const;

/** "app" is a program that can be started, where nothing shows more. */
export type ProgramKind = (typeof PROGRAM_KINDS)[number];

export interface Program {
  kind: ProgramKind;
  /** Such as "Next.js", "Android" or "Rust". */
  platform: string | null;
  /** "." or a folder of the project. */
  dir: string;
  /** The file that shows it. */
  evidence: string;
  /** How to use it, where that is not a command. */
  usage: string | null;
}

interface Package {
  manifest: string;
  ecosystem: string;
  name: string | null;
  frameworks: string[];
  dependencies: Dependency[];
}

/** The content of a JSON report. Paths are from the project's root, but `path`. docs/reports.md describes each field. */
export interface Report {
  schema_version: number;
  generator: "ctx";
  name: string;
  organization: string | null;
  project: string;
  path: string;
  analyzed_at: string;
  overview: {
    title: string;
    description: string;
    license: string | null;
    /** The main one first. Missing in a report that ctx 1.0 stored. */
    programs?: Program[];
  };
  structure: {
    directories: string[];
    root_files: string[];
    key_files: string[];
    sizes: { path: string; files: number; bytes: number }[];
  };
  stack: {
    languages: string[];
    frameworks: string[];
    tools: string[];
    language_shares: { name: string; percent: number }[];
  };
  packages: Package[];
  entry_points: EntryPoint[];
  commands: Command[];
  specs: {
    format: string | null;
    formats: string[];
    files: string[];
    /** The files and folders that may hold work which is not read. An older report lacks it. */
    unread?: string[];
    open_tasks_count: number;
    done_tasks_count: number;
    archived_open_tasks_count: number;
    archived_done_tasks_count: number;
    features: { name: string; title: string; stage: Stage; open: number; done: number }[];
    /** The latest first. Reports of version 1.0 lack it. */
    work_in_hand?: WorkInHand[];
    constitution: string | null;
    agent_instructions: string[];
  };
  tests: { framework: string | null; frameworks: string[]; coverage: string[]; test_files: string[]; count: number };
  documentation: string[];
  documents: { path: string; title: string | null }[];
  git: GitFacts | null;
  warnings: string[];
}

/** A live feature with open tasks, or with `feature` null such a list outside any feature. */
export interface WorkInHand {
  feature: string | null;
  open: number;
  /** What it needs next, as `ctx status` says it. An older report lacks it. */
  needs?: string;
  /** The first few that are under way or ready. */
  next: { uid: string; title: string; file: string; line: number }[];
}
