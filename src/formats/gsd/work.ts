import type { Combined, Unread } from "../format.js";
import type { TaskRecord } from "../shared/tracker.js";

/** What makes one list: the phases, the todos or the quick tasks. Names lack that of the workstream. */
export interface Work {
  records: TaskRecord[];
  features: NonNullable<Combined["features"]>;
  unread: Unread[];
}
