export const FORMAT_NAMES = ["speckit", "openspec", "kiro", "plain"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** A folder inside a task root, as a format sees it. */
export interface Candidate {
  /** Which root it is in, as a format lists it: "openspec/changes". */
  root: string;
  /** The folders from the root down to it. */
  folders: readonly string[];
  /** Whether a `.specify/` folder stands beside the root. */
  besideSpecify: boolean;
}

export interface TaskFormat {
  name: FormatName;
  /** The task roots that it reads, in lower case. */
  roots: string[];
  /** For a root that formats share. Without it, the format takes all that is in its roots. */
  claims?(candidate: Candidate): boolean;
  /** Folders right inside a root that hold the tool's own files, as "root/folder". */
  toolFolders?: string[];
  /** Whether a folder right inside the root is a feature even while it holds no document. */
  namesFeature(folder: string): boolean;
  specFiles: string[];
  planFiles: string[];
  /** "sequence" is top to bottom, or by the file's waves where it has some. "steps" goes by each task's `step`. */
  order: "phases" | "sequence" | "steps" | "none";
}
