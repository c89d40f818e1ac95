import * as v from "valibot";
import { ItemSchema, PrioritySchema } from "../../backlog/schema.js";
import { STATUS_FILTERS } from "../../queries/filter.js";
import { listTasks } from "../../queries/list.js";
import { pageOf } from "../budget.js";
import { defineTool, optional, PAGE_INPUT, PAGE_OUTPUT, PROJECT_INPUT } from "../tool.js";

export const listTasksTool = defineTool({
  name: "list_tasks",
  title: "List tasks",
  description:
    "Search and filter the tasks of all projects, a page at a time. It lists open tasks unless status says otherwise.",
  input: {
    words: optional(v.string(), "Words that must all occur in the uid, the title or the labels"),
    ...PROJECT_INPUT,
    feature: optional(v.string(), "A feature's name, its number or a part of its name"),
    status: optional(v.picklist(STATUS_FILTERS), "The default is open"),
    priority: optional(PrioritySchema, "Only this priority"),
    label: optional(v.string(), 'A label such as "US1"'),
    ready: optional(v.boolean(), "Only tasks that can be started now"),
    archived: optional(v.boolean(), "Take in archived work too"),
    criteria: optional(v.boolean(), "Take in acceptance criteria too"),
    ...PAGE_INPUT,
  },
  output: { items: v.array(ItemSchema), ...PAGE_OUTPUT },
  async answer(portfolio, { limit, offset, ...query }) {
    const { items, notes } = await listTasks(portfolio, query);
    const { entries, ...page } = pageOf(items, { limit, offset });
    return { items: entries, ...page, notes };
  },
});
