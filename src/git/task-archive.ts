import type { Globs } from "../discovery/configured-globs.js";
import { TASK_ROOT_FORMATS } from "../formats/task-file.js";
import { TASK_FILE_NAME } from "../formats/task-root-format.js";
import { yieldToEventLoop } from "../support/async.js";
import { hashOf } from "../support/hash.js";
import { nameOf } from "../support/paths.js";
import { parseSpec, type SpecSummary } from "../tasks/parse-spec.js";
import { parseTaskFile } from "../tasks/parse-tasks.js";
import type { TaskList } from "../tasks/task-list.js";
import { Cache } from "../workspace/cache.js";
import type { Repository } from "../workspace/repository.js";
import type { Workspace } from "../workspace/workspace.js";
import { readBlobs } from "./blobs.js";
import { type FileChange, readChanges } from "./changes.js";
import { CommitGraph } from "./commits.js";

const DOCUMENT_NAMES = new Set([
  TASK_FILE_NAME,
  ...TASK_ROOT_FORMATS.flatMap(({ roots: { specFiles, planFiles } }) => [...specFiles, ...planFiles]),
]);

/** Every version of a repository's task files and feature documents. Each is asked of git once, and then remembered. */
export class TaskArchive {
  readonly repository: Repository;
  readonly graph: CommitGraph;
  private readonly workspace: Workspace;
  private readonly changes = new Map<string, FileChange[]>();

  private constructor(repository: Repository, graph: CommitGraph, workspace: Workspace) {
    this.repository = repository;
    this.graph = graph;
    this.workspace = workspace;
  }

  static async open(
    repository: Repository,
    tips: readonly string[],
    workspace: Workspace,
    { includes }: Globs,
  ): Promise<TaskArchive> {
    const archive = new TaskArchive(repository, await CommitGraph.read(repository.top, tips), workspace);
    const cache = archive.cacheOf<FileChange[]>("commits");
    // The stamp is the parent, since a shallow clone's oldest commit gains one when it is deepened.
    const unknown = [...archive.graph.commits.values()].filter(({ hash, parents }) => {
      const known = cache.get(hash, parents);
      if (known) archive.changes.set(hash, known);
      return !known;
    });
    const isKept = ({ path }: FileChange): boolean =>
      DOCUMENT_NAMES.has(nameOf(path).toLowerCase()) ||
      path.split("/").some((_, depth, parts) => includes?.(parts.slice(depth).join("/")));
    const read = await readChanges(repository.top, unknown, includes ? [] : [":(glob,icase)**/*.md"]);
    for (const { hash, parents } of unknown) {
      archive.changes.set(hash, read.get(hash)?.filter(isKept) ?? []);
      cache.set(hash, archive.changesOf(hash), parents);
    }
    cache.save();
    return archive;
  }

  /** Against its first parent, with paths from the top of the repository. */
  changesOf(commit: string): FileChange[] {
    return this.changes.get(commit) ?? [];
  }

  /** Paths to blob IDs. */
  filesAt(commit: string | undefined): Map<string, string> {
    const files = new Map<string, string>();
    for (const { hash } of commit ? this.graph.mainline(commit) : []) {
      for (const { path, after } of this.changesOf(hash)) {
        if (after) files.set(path, after);
        else files.delete(path);
      }
    }
    return files;
  }

  /** By blob ID. A version that the repository lacks, or that is too large, is left out. */
  taskLists(ids: Iterable<string>): Promise<Map<string, TaskList>> {
    const { taskRules } = this.workspace.config;
    return this.parsed(this.cacheOf<TaskList>("tasks"), ids, (bytes) => parseTaskFile(bytes, taskRules));
  }

  specs(ids: Iterable<string>): Promise<Map<string, SpecSummary>> {
    return this.parsed(this.cacheOf<SpecSummary>("specs"), ids, parseSpec);
  }

  async bytesOf(id: string): Promise<Buffer> {
    for await (const [, bytes] of readBlobs(this.repository, new Set([id]))) return bytes;
    throw new Error("git no longer has this version");
  }

  private async parsed<T>(
    cache: Cache<T>,
    ids: Iterable<string>,
    parse: (bytes: Buffer) => Promise<T>,
  ): Promise<Map<string, T>> {
    const results = new Map<string, T>();
    const unknown = new Set<string>();
    for (const id of new Set(ids)) {
      const known = cache.get(id, "");
      if (known) results.set(id, known);
      else unknown.add(id);
    }
    for await (const [id, bytes] of readBlobs(this.repository, unknown)) {
      results.set(id, await parse(bytes));
      cache.set(id, results.get(id) as T, "");
      await yieldToEventLoop();
    }
    cache.save();
    return results;
  }

  private cacheOf<T>(kind: string): Cache<T> {
    return new Cache<T>(this.workspace, `git-${hashOf(this.repository.commonDir)}-${kind}`);
  }
}
