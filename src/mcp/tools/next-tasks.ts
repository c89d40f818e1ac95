import * as v from "valibot";
import { Count, ItemSchema } from "../../backlog/schema.js";
import { nextTasks } from "../../queries/next.js";
import { pageOf } from "../budget.js";
import { defineTool, optional, PAGE_INPUT, PAGE_OUTPUT, Positive, PROJECT_INPUT } from "../tool.js";

export const nextTasksTool = defineTool({
  name: "next_tasks",
  title: "Next tasks",
  description:
    "The day's plan, with a reason for each task. items can be started now: carryover, then live work under way, then the ready tasks of the features with the most momentum. then lists, in order, what can be started once the picks before it are done.",
  input: { ...PROJECT_INPUT, limit: optional(Positive, "Pick fewer than the daily limit"), offset: PAGE_INPUT.offset },
  output: {
    items: v.array(ItemSchema),
    // biome-ignore lint/suspicious/noThenProperty: it is a schema, and only a function would make this look like a promise
    then: v.array(ItemSchema),
    reasons: v.record(v.string(), v.string()),
    ready: Count,
    passed_over: v.object({ idle: Count, looks_built: Count, needs_tick: Count }),
    why_none: v.optional(v.string()),
    ...PAGE_OUTPUT,
  },
  async answer(portfolio, input) {
    const { items, then, reasons, ...rest } = await nextTasks(portfolio, input);
    const { entries, ...page } = pageOf(
      items.map((item) => ({ item, reason: reasons[item.uid] })),
      { offset: input.offset },
    );
    const shown = entries.map(({ item }) => item);
    // Paging counts the items alone. Their followers come with the last page.
    const followers = page.next_offset === null ? then : [];
    return {
      items: shown,
      // biome-ignore lint/suspicious/noThenProperty: it is a list, and only a function would make this look like a promise
      then: followers,
      reasons: Object.fromEntries([...shown, ...followers].map(({ uid }) => [uid, reasons[uid]])),
      ...rest,
      ...page,
    };
  },
});
