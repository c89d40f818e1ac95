import type { FeatureWork, Task } from "../backlog/portfolio.js";
import { getOrCreate, groupBy } from "../support/collections.js";
import { DAY_MS } from "../support/time.js";
import type { TaskEvent } from "./events.js";
import type { History } from "./load-history.js";

const IDLE_AFTER_DAYS = 30;

/** What history says about today's projects, features and tasks. */
export class Activity {
  readonly history: History;
  private readonly byUid = new Map<string, Map<string, TaskEvent[]>>();

  constructor(history: History) {
    this.history = history;
  }

  /** When a task was last finished. */
  lastProgressOf(project: string): string | undefined {
    return this.history.projects.get(project)?.events.findLast(({ event, cancelled }) => event === "done" && !cancelled)
      ?.at;
  }

  addedAt(task: Task): string | undefined {
    return this.eventsOf(task).findLast(({ event }) => event === "added")?.at;
  }

  /** For an unfinished feature that nothing has happened to in 30 days. A tick that is not committed yet counts. */
  idleSince({ feature, folder, tasks }: FeatureWork): string | undefined {
    if (feature.stage === "implemented" || feature.stage === "archived") return undefined;
    const hasUncommittedTick = tasks.some((task) => {
      const last = this.eventsOf(task).at(-1);
      return last && (last.event === "done") !== (task.item.status === "done");
    });
    const touchedAt = this.history.projects.get(feature.project)?.touchedAt ?? {};
    const latest = !hasUncommittedTick && Object.hasOwn(touchedAt, folder.dir) ? touchedAt[folder.dir] : undefined;
    return latest && Date.now() - Date.parse(latest) >= IDLE_AFTER_DAYS * DAY_MS ? latest : undefined;
  }

  private eventsOf({ item: { project, uid } }: Task): TaskEvent[] {
    return (
      getOrCreate(this.byUid, project, () =>
        groupBy(this.history.projects.get(project)?.events ?? [], (event) => event.uid),
      ).get(uid) ?? []
    );
  }
}
