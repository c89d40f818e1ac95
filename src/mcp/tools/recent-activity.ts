import * as v from "valibot";
import { ItemSchema } from "../../backlog/schema.js";
import { EVENT_KINDS, type TaskEvent } from "../../history/events.js";
import { logOf } from "../../queries/log.js";
import { pageOf } from "../budget.js";
import { TextOrNull } from "../schemas.js";
import { defineTool, optional, PAGE_INPUT, PAGE_OUTPUT, PROJECT_INPUT } from "../tool.js";

const EventSchema = v.object({
  ...v.pick(ItemSchema, ["uid", "title", "project", "feature", "archived", "branch"]).entries,
  event: v.picklist(EVENT_KINDS),
  at: v.string(),
  commit: v.string(),
  author: v.string(),
  cancelled: v.optional(v.literal(true)),
}) satisfies v.GenericSchema<TaskEvent>;

export const recentActivity = defineTool({
  name: "recent_activity",
  title: "Recent activity",
  description:
    "Tasks added, done, reopened and removed, from git history, oldest first. The default is the last seven days.",
  input: {
    since: optional(v.string(), 'A span such as "7d" or "2w", a day such as "2026-01-05", or "all"'),
    until: optional(v.string(), "The last day to take in, or a span"),
    ...PROJECT_INPUT,
    ...PAGE_INPUT,
  },
  output: { since: TextOrNull, until: TextOrNull, timezone: v.string(), events: v.array(EventSchema), ...PAGE_OUTPUT },
  async answer(portfolio, input) {
    const log = await logOf(portfolio, input);
    const { entries, ...page } = pageOf(log.events, input);
    return { ...log, events: entries, ...page };
  },
});
