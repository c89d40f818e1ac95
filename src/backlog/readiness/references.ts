import { idKey } from "../../lists/id-shapes.js";
import { getOrCreate, groupBy } from "../../support/collections.js";
import type { ProjectWork, Task } from "../work.js";

/** The projects that a name means: "acme/shop", or every project that ends in "shop". */
export function projectsNamed<T extends { name: string }>(projects: readonly T[], name: string): T[] {
  const exact = projects.filter((project) => project.name === name);
  if (exact.length) return exact;
  const wanted = name.toLowerCase().replace(/\/$/, "");
  const anyCase = projects.filter((project) => project.name.toLowerCase() === wanted);
  return anyCase.length ? anyCase : projects.filter((project) => project.name.toLowerCase().endsWith(`/${wanted}`));
}

/** The projects in which "shop#T14" may be. Any may hold "#T14". */
export function projectsOfReference<T extends { name: string }>(projects: readonly T[], reference: string): T[] {
  if (reference.indexOf("#") < 1) return [...projects];
  // A project's name may hold a "#" too.
  return [...reference.matchAll(/#/g)].flatMap(({ index }) => projectsNamed(projects, reference.slice(0, index)));
}

/** "acme" or "acme/" for "acme/shop" and "acme/blog". */
export function projectsOfGroup<T extends { name: string }>(projects: readonly T[], group: string): T[] {
  return projects.filter(({ name }) => name.startsWith(`${group.replace(/\/$/, "")}/`));
}

/** The last part of a uid: an ID or a hash, perhaps with "~2". */
export function keyOf(uid: string): string {
  return uid.slice(Math.max(uid.lastIndexOf("#"), uid.lastIndexOf("/")) + 1);
}

/** Finds tasks by uid, or by a short form such as "shop#T14". It indexes a project when first asked about it. */
export class TaskFinder {
  private readonly projects: readonly ProjectWork[];
  private readonly byName = new Map<string, ProjectWork[]>();
  private readonly byUid = new Map<ProjectWork, Map<string, Task>>();
  private readonly byKey = new Map<ProjectWork, Map<string, Task[]>>();

  constructor(projects: readonly ProjectWork[]) {
    this.projects = projects;
  }

  /** Every task that "project#key" or "project#feature/key" can mean. */
  find(reference: string): Task[] {
    const exact = this.exact(reference);
    return exact ? [exact] : this.loosely(reference);
  }

  /** The same, but also where one task has just this uid. */
  loosely(reference: string): Task[] {
    const at = reference.indexOf("#");
    const key = keyOf(reference);
    const feature = reference.slice(at + 1, Math.max(at + 1, reference.length - key.length - 1));
    const works = at > 0 ? this.named(reference.slice(0, at)) : this.projects;
    const tasks = works.flatMap((work) => this.withKey(work, key));
    return feature ? bestNamed(tasks, feature, ({ source }) => source.file.uidPath) : tasks;
  }

  exact(uid: string): Task | undefined {
    // A project's name may hold a "#" too.
    for (let at = uid.indexOf("#"); at >= 0; at = uid.indexOf("#", at + 1)) {
      for (const work of this.named(uid.slice(0, at))) {
        const task = getOrCreate(this.byUid, work, () => new Map(work.tasks.map((task) => [task.item.uid, task]))).get(
          uid,
        );
        if (task) return task;
      }
    }
    return undefined;
  }

  named(name: string): ProjectWork[] {
    return getOrCreate(this.byName, name, () => {
      const all = this.projects.map((work) => ({ name: work.project.name, work }));
      return projectsNamed(all, name).map(({ work }) => work);
    });
  }

  private withKey(work: ProjectWork, key: string): Task[] {
    const index = getOrCreate(this.byKey, work, () => groupBy(work.tasks, ({ item }) => idKey(keyOf(item.uid))));
    return index.get(idKey(key)) ?? [];
  }
}

/** The candidates that a feature's whole name fits, else its number, else a part of its name. */
export function bestNamed<T>(candidates: readonly T[], typed: string, nameOf: (candidate: T) => string): T[] {
  const wanted = typed.toLowerCase();
  const number = /^\d+$/.test(wanted) ? new RegExp(`(?:^|/)0*${Number(wanted)}(?![\\d])`) : undefined;
  const tests: ((name: string) => boolean)[] = [
    (name) => name === wanted,
    (name) => name.endsWith(`/${wanted}`),
    (name) => (number ? number.test(name) : name.includes(wanted)),
  ];
  for (const test of tests) {
    const found = candidates.filter((candidate) => test(nameOf(candidate).toLowerCase()));
    if (found.length) return found;
  }
  return [];
}
