import { pathsOf } from "../formats/reader/units.js";
import type { ProjectCheckout } from "../git/project-repositories.js";
import { checkoutsByProject } from "../git/project-repositories.js";
import { mapFewAtOnce, once } from "../support/async.js";
import { getOrCreate } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { hashOf } from "../support/hash.js";
import { Cache, filesOnDisk, stampAt } from "../workspace/cache.js";
import type { Discovery } from "../workspace/discovery/discover.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Workspace } from "../workspace/workspace.js";
import { assemble, readContents } from "./assemble.js";
import { dueDayOf } from "./items.js";
import type { KeptPart, PartSource, ProjectPart } from "./project-part.js";
import { loadPart, PartInputs } from "./project-part.js";
import { linkDependencies } from "./readiness/link-dependencies.js";
import { markReady } from "./readiness/readiness.js";
import { projectsOfReference } from "./readiness/references.js";
import type { ProjectEntry } from "./steering.js";
import { currentEntries, entriesByProject, markSteering } from "./steering.js";
import type { ProjectWork } from "./work.js";

export type Progress = (done: number, total: number, name: string) => void;

export interface PortfolioOptions {
  onProgress?: Progress;
  /** Adds to a project's items what its files alone do not say. It may be called again for the same work. */
  annotate?(work: ProjectWork, inputs: PartInputs): Promise<void>;
}

/**
 * The projects of a workspace at one moment. A project is read only when its tasks are asked for, or a part of it
 * that is not kept. It writes nothing but the cache.
 */
export class Portfolio implements PartSource {
  readonly workspace: Workspace;
  /** Sorted by name. */
  readonly projects: Project[];
  /** What was odd while looking for projects and their files. */
  readonly diagnostics: Diagnostic[];
  /** Names below the projects folder that could not be entered. */
  readonly unreachable: string[];
  /** The projects and groups that `rules.exclude` hides. */
  readonly hidden: string[];
  readonly options: PortfolioOptions;
  readonly now = Date.now();
  private readonly checkouts = once(() => checkoutsByProject(this.projects));
  private readonly steering = once(() =>
    entriesByProject(currentEntries(this.workspace.config, this.now), this.projects),
  );
  private readonly stamps = new Map<Project, Map<string, string | undefined>>();
  private readonly fingerprints = new Map<Project, string>();
  private readonly assembled = new Map<Project, Promise<ProjectWork>>();
  private readonly linked = new WeakSet<ProjectWork>();
  private readonly parts = new Map<Project, Map<string, Promise<KeptPart<object>>>>();
  private projectsRead = 0;

  constructor(workspace: Workspace, found: Discovery, options: PortfolioOptions = {}) {
    this.workspace = workspace;
    this.projects = found.projects;
    this.diagnostics = found.diagnostics;
    this.unreachable = found.unreachable;
    this.hidden = found.hidden ?? [];
    this.options = options;
  }

  work(project: Project): Promise<ProjectWork> {
    return new PartInputs(this, project).work();
  }

  works(projects: readonly Project[] = this.projects): Promise<ProjectWork[]> {
    return mapFewAtOnce(projects, (project) => this.work(project));
  }

  async part<T extends object>(part: ProjectPart<T>, project: Project): Promise<T> {
    return (await this.keptPart(part, project)).value;
  }

  /** One part of each of these projects, in their order. */
  partOfEach<T extends object>(part: ProjectPart<T>, projects: readonly Project[] = this.projects): Promise<T[]> {
    return mapFewAtOnce(projects, (project) => this.part(part, project));
  }

  keptPart<T extends object>(part: ProjectPart<T>, project: Project): Promise<KeptPart<T>> {
    const own = getOrCreate(this.parts, project, () => new Map());
    return getOrCreate(own, part.name, () => loadPart(part, this, project));
  }

  /** Undefined for a project without git. */
  checkoutOf(project: Project): ProjectCheckout | undefined {
    return this.checkouts().get(project);
  }

  /** The entries of `focus` and `parked` that hold today and may concern a project. */
  steeringOf(project: Project): ProjectEntry[] {
    return this.steering().get(project) ?? [];
  }

  /** Equal while a project's task files and their places are. It is "" where the files alone do not settle its tasks. */
  fingerprint(project: Project): string {
    return getOrCreate(this.fingerprints, project, () => {
      const stamps = [...this.stampsOf(project)];
      if (!this.workspace.cacheDir || this.workspace.config.branches || stamps.some(([, stamp]) => !stamp)) return "";
      const layout = project.units.map(
        ({ format, place, files }) =>
          `${format.name} ${place} ${files.map((file) => `${file.format.name} ${file.uidPath}`)}`,
      );
      const settings = { ...this.workspace.config, steering: this.steeringOf(project), slips: [] };
      return hashOf(JSON.stringify([settings, project.path, layout, stamps]));
    });
  }

  /** A project's work, followed by that of all the projects that it depends on, directly or not. */
  async withDependencies(project: Project): Promise<ProjectWork[]> {
    const reached = new Set([project]);
    const works: ProjectWork[] = [];
    for (const next of reached) {
      const work = await this.read(next);
      works.push(work);
      for (const other of this.namesakesOf(next)) reached.add(other);
      for (const other of work.references.flatMap((name) => projectsOfReference(this.projects, name)))
        reached.add(other);
    }
    const fresh = works.filter((work) => !this.linked.has(work));
    if (fresh.length) linkDependencies(fresh, works);
    for (const work of fresh) {
      for (const { tasks } of work.files) markReady(tasks.filter(({ item }) => !item.archived));
      this.linked.add(work);
    }
    return works;
  }

  /** Frees the memory of a project that will not be asked about again. */
  forget(project: Project): void {
    for (const memory of [this.assembled, this.parts, this.stamps]) memory.delete(project);
  }

  private read(project: Project): Promise<ProjectWork> {
    return getOrCreate(this.assembled, project, async () => {
      const { config } = this.workspace;
      const total = this.projects.length;
      this.options.onProgress?.(Math.min(this.projectsRead++, total - 1), total, project.name);
      const cache = new Cache<unknown>(this.workspace, project, "files");
      const files = filesOnDisk(project.dir, this.stampsOf(project));
      let contents = await readContents(project, files, { rules: config.taskRules, cache });
      cache.prune().save();
      if (config.branches) {
        const { withBranchWork } = await import("./branches/add-branches.js");
        contents = await withBranchWork(contents, project, this.checkoutOf(project), this.workspace);
      }
      const namesakes = await Promise.all(this.namesakesOf(project).map((other) => this.read(other)));
      const work = assemble(project, contents, namesakes);
      for (const { item } of work.tasks) if (item.due) item.due = dueDayOf(item.due, config.timezone);
      if (this.steeringOf(project).length) markSteering(work, this.steeringOf(project));
      return work;
    });
  }

  /** A uid of the project "a#b" can be one of the project "a" too. */
  private namesakesOf({ name }: Project): Project[] {
    return name.includes("#") ? this.projects.filter((other) => name.startsWith(`${other.name}#`)) : [];
  }

  /** Taken once, before any file is read, so that an edit during the run shows in the next. */
  private stampsOf(project: Project): Map<string, string | undefined> {
    return getOrCreate(this.stamps, project, () => {
      const paths = this.workspace.cacheDir ? project.units.flatMap(pathsOf) : [];
      return new Map(paths.map((path) => [path, stampAt(`${project.dir}/${path}`)]));
    });
  }
}
