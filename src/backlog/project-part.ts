import type { ProjectCheckout } from "../git/project-repositories.js";
import { hashOf } from "../support/hash.js";
import { timed } from "../support/messages.js";
import { Clock } from "../support/time.js";
import { Cache, stampAt } from "../workspace/cache.js";
import type { Project } from "../workspace/discovery/project.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ProjectWork } from "./work.js";

/**
 * Something that is worked out for one project by itself, and kept until what it was made from changes.
 * It is plain JSON, but for an optional field `bytes`, which is stored as it is.
 */
export interface ProjectPart<T extends object> {
  /** Also the end of its file's name in the cache. */
  name: string;
  /** What it depends on beside the settings, and beside all that it asks of its `PartInputs`. */
  variant?(project: Project): string;
  make(inputs: PartInputs): Promise<T>;
}

/** What parts need of the portfolio that they belong to. */
export interface PartSource {
  readonly workspace: Workspace;
  readonly projects: readonly Project[];
  readonly now: number;
  readonly options: { annotate?(work: ProjectWork, inputs: PartInputs): Promise<void> };
  withDependencies(project: Project): Promise<ProjectWork[]>;
  fingerprint(project: Project): string;
  checkoutOf(project: Project): ProjectCheckout | undefined;
  keptPart<T extends object>(part: ProjectPart<T>, project: Project): Promise<KeptPart<T>>;
}

/** What must still hold, beside the project's own fingerprint, for a part to be used again. */
interface Conditions {
  madeAt: number;
  validUntil: number;
  head?: string;
  /** Absolute paths to their stamps. */
  files: Record<string, string>;
  /** The fingerprints of the projects that it depends on, by name. */
  projects: Record<string, string>;
  /** A hash of all projects' names, which say what "api#T1" means. */
  projectNames?: string;
}

export interface KeptPart<T> {
  value: T;
  /** Undefined for a part that cannot be kept. */
  conditions?: Conditions;
}

/** All that a part is made from. It notes what was asked of it, and the part is kept for as long as that holds. */
export class PartInputs {
  readonly portfolio: PartSource;
  readonly project: Project;
  readonly clock: Clock;
  private readonly noted: Omit<Conditions, "madeAt" | "validUntil"> = { files: {}, projects: {} };
  private canBeKept = true;

  constructor(portfolio: PartSource, project: Project) {
    this.portfolio = portfolio;
    this.project = project;
    this.clock = new Clock(portfolio.now);
  }

  async work(): Promise<ProjectWork> {
    const work = await this.workAsWritten();
    await this.portfolio.options.annotate?.(work, this);
    return work;
  }

  /** Without what `annotate` adds. */
  async workAsWritten(): Promise<ProjectWork> {
    const works = await this.portfolio.withDependencies(this.project);
    for (const { project, references, changesAt, diagnostics } of works) {
      if (project !== this.project) this.noted.projects[project.name] = this.portfolio.fingerprint(project);
      if (references.length || project.name.includes("#")) this.noted.projectNames = hashOfNames(this.portfolio);
      if (changesAt) this.clock.holdUntil(changesAt);
      // The same file may read well the next time.
      if (diagnostics.some(({ code }) => code === "unreadable")) this.doNotKeep();
    }
    return works[0] as ProjectWork;
  }

  /** The project's checkout. The part then holds until another commit or branch is checked out. */
  async checkout(): Promise<ProjectCheckout | undefined> {
    this.noted.head = await versionOfHead(this.portfolio, this.project);
    if (this.noted.head === undefined) this.doNotKeep();
    return this.portfolio.checkoutOf(this.project);
  }

  /** Another part of the same project. */
  async part<T extends object>(part: ProjectPart<T>): Promise<T> {
    const { value, conditions } = await this.portfolio.keptPart(part, this.project);
    if (!conditions) this.doNotKeep();
    else {
      this.clock.holdUntil(conditions.validUntil);
      this.noted.head ??= conditions.head;
      this.noted.projectNames ??= conditions.projectNames;
      Object.assign(this.noted.files, conditions.files);
      Object.assign(this.noted.projects, conditions.projects);
    }
    return value;
  }

  /** Notes files or folders, other than task files, whose change, coming or going would change the part. Returns their stamps. */
  dependOn(paths: readonly string[]): (string | undefined)[] {
    return (this.portfolio.workspace.cacheDir ? paths : []).map((path) => {
      const stamp = stampAt(path, this.clock.now);
      if (stamp === undefined) this.doNotKeep();
      else this.noted.files[path] ??= stamp;
      return stamp;
    });
  }

  /** For a part that was made after a failure which may pass. */
  doNotKeep(): void {
    this.canBeKept = false;
  }

  conditions(): Conditions | undefined {
    if (!this.canBeKept || Object.values(this.noted.projects).includes("")) return undefined;
    return { ...this.noted, madeAt: this.clock.now, validUntil: this.clock.validUntil };
  }
}

/** The kept part if it still holds, or else a new one, which is then kept. */
export async function loadPart<T extends object>(
  part: ProjectPart<T>,
  portfolio: PartSource,
  project: Project,
): Promise<KeptPart<T>> {
  const fingerprint = portfolio.fingerprint(project);
  const key = `${fingerprint} ${part.variant?.(project) ?? ""}`;
  const cache = fingerprint ? new Cache<KeptPart<T>>(portfolio.workspace, project, part.name) : undefined;
  const kept = cache?.get("part", key);
  if (kept?.conditions && (await stillHold(kept.conditions, portfolio, project))) {
    const bytes = cache?.getBytes("bytes", key);
    return bytes ? { ...kept, value: { ...kept.value, bytes } } : kept;
  }
  const inputs = new PartInputs(portfolio, project);
  const value = await timed("time", `made the ${part.name} of ${project.name}`, () => part.make(inputs));
  const conditions = cache && inputs.conditions();
  if (conditions) {
    const { bytes, ...plain } = value as T & { bytes?: Buffer };
    cache.set("part", { value: plain as T, conditions }, key);
    if (bytes) cache.setBytes("bytes", bytes, key);
    cache.save();
  }
  return { value, conditions };
}

async function stillHold(conditions: Conditions, portfolio: PartSource, project: Project): Promise<boolean> {
  const { madeAt, validUntil, head, files, projects, projectNames } = conditions;
  const fingerprintOf = (name: string): string | undefined => {
    const other = portfolio.projects.find((candidate) => candidate.name === name);
    return other && portfolio.fingerprint(other);
  };
  return (
    madeAt <= portfolio.now &&
    portfolio.now < validUntil &&
    (!projectNames || projectNames === hashOfNames(portfolio)) &&
    Object.entries(projects).every(([name, fingerprint]) => fingerprintOf(name) === fingerprint) &&
    (head === undefined || head === (await versionOfHead(portfolio, project))) &&
    Object.entries(files).every(([path, stamp]) => stampAt(path) === stamp)
  );
}

function hashOfNames({ projects }: PartSource): string {
  return hashOf(projects.map(({ name }) => name).join("\0"));
}

/** Changes with the commit or branch that is checked out. It is "" without git, and undefined where git fails. */
export async function versionOfHead(portfolio: PartSource, project: Project): Promise<string | undefined> {
  const checkout = portfolio.checkoutOf(project);
  if (!checkout) return "";
  return checkout.head().then(
    (head) => JSON.stringify([checkout.prefix, head]),
    () => undefined,
  );
}
