import * as v from "valibot";
import { Count, ItemSchema } from "../../backlog/schema.js";
import { nextTasks } from "../../queries/next.js";
import { pageOf } from "../budget.js";
import { defineTool, optional, PAGE_INPUT, PAGE_OUTPUT, Positive, PROJECT_INPUT } from "../tool.js";

export const nextTasksTool = defineTool({
  name: "next_tasks",
  title: "Next tasks",
  description:
    "The day's picks, with a reason for each: carryover, then work under way, then ready tasks, within the WIP limits.",
  input: { ...PROJECT_INPUT, limit: optional(Positive, "Pick fewer than the daily limit"), offset: PAGE_INPUT.offset },
  output: { items: v.array(ItemSchema), reasons: v.record(v.string(), v.string()), ready: Count, ...PAGE_OUTPUT },
  async answer(portfolio, input) {
    const { items, reasons, ...rest } = await nextTasks(portfolio, input);
    const { entries, ...page } = pageOf(
      items.map((item) => ({ item, reason: [item.uid, reasons[item.uid]] })),
      { offset: input.offset },
    );
    return {
      items: entries.map(({ item }) => item),
      reasons: Object.fromEntries(entries.map(({ reason }) => reason)),
      ...rest,
      ...page,
    };
  },
});
