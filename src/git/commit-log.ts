import { getOrCreate, unique } from "../support/collections.js";
import type { Repository } from "../workspace/repository.js";
import { type FileChange, pathspecsFor, readChanges, readFiles } from "./changes.js";
import { type Commit, CommitGraph } from "./commits.js";

/** A commit on the line of first parents, with the commits that it merged. */
export interface MainlineCommit {
  commit: Commit;
  merged: Commit[];
}

export interface CommitRange {
  /** The known commit that it goes on from. Undefined where it starts at the first commit. */
  base?: string;
  /** Oldest first. */
  mainline: MainlineCommit[];
}

/** One repository's commits, and what they did to files that may hold tasks. Git is asked about each commit once. */
export class CommitLog {
  readonly repository: Repository;
  private readonly pathspecs: string[];
  private readonly graphs = new Map<string, Promise<CommitGraph>>();
  private readonly changes = new Map<string, FileChange[]>();

  /** `fileNames` are globs for the names of the files that matter. Without them, all do. */
  constructor(repository: Repository, fileNames: string[] | undefined) {
    this.repository = repository;
    this.pathspecs = pathspecsFor(fileNames);
  }

  /** The commits up to `tip`, from the newest of `known` that is on its mainline. `known` is oldest first. */
  async since(tip: string, known: readonly string[]): Promise<CommitRange> {
    if (known.includes(tip)) return { base: tip, mainline: [] };
    const range =
      (known[0] && rangeIn(await this.graphOf([tip, `^${known[0]}`]), tip, known)) ||
      (rangeIn(await this.graphOf([tip]), tip, known) as CommitRange);
    await this.readChanges(range.mainline.flatMap(({ commit, merged }) => [commit, ...merged]));
    return range;
  }

  /** Makes `changesOf` answer for these commits. */
  async readChanges(commits: readonly Commit[]): Promise<void> {
    const unknown = commits.filter(({ hash }) => !this.changes.has(hash));
    const read = await readChanges(this.repository.top, unknown, this.pathspecs);
    for (const { hash } of unknown) this.changes.set(hash, read.get(hash) ?? []);
  }

  /** Against its first parent, with paths from the top of the repository. */
  changesOf(commit: string): FileChange[] {
    return this.changes.get(commit) ?? [];
  }

  /** All files of `head`, and how each of `others` differs from it. */
  async filesOf(head: string, others: readonly string[]): Promise<[FileChange[], Map<string, FileChange[]>]> {
    const pairs = unique(others).flatMap((hash) => (hash === head ? [] : { hash, parents: [head] }));
    const { top } = this.repository;
    return Promise.all([readFiles(top, head, this.pathspecs), readChanges(top, pairs, this.pathspecs)]);
  }

  private graphOf(revisions: string[]): Promise<CommitGraph> {
    return getOrCreate(this.graphs, revisions.join(), () => CommitGraph.read(this.repository.top, revisions));
  }
}

/** Undefined where the graph was cut off at a commit that is not on the mainline, as after a rebase. */
function rangeIn(graph: CommitGraph, tip: string, known: readonly string[]): CommitRange | undefined {
  const line = graph.mainline(tip);
  const start = line.findLastIndex(({ parents }) => known.includes(parents[0] ?? ""));
  if (start < 0 && line[0]?.parents.length !== 0) return undefined;
  const base = line[start]?.parents[0];
  const seen = graph.reach(base ? [base] : []);
  const mainline = line.slice(Math.max(start, 0)).map((commit) => {
    const merged = [...graph.reach(commit.parents.slice(1), seen)];
    for (const hash of [commit.hash, ...merged]) seen.add(hash);
    return { commit, merged: merged.flatMap((hash) => graph.commits.get(hash) ?? []) };
  });
  return { base, mainline };
}
