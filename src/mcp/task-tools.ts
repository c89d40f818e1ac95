import * as v from "valibot";
import { Count, ItemSchema, PrioritySchema } from "../backlog/schema.js";
import { STATUS_FILTERS } from "../queries/filter.js";
import { listTasks } from "../queries/list.js";
import { nextTasks } from "../queries/next.js";
import { show, type TaskAnswer } from "../queries/show.js";
import { pageOf, withinBudget } from "./budget.js";
import {
  defineTool,
  FeatureStatusSchema,
  FILTER_INPUT,
  optional,
  PAGE_INPUT,
  PAGE_OUTPUT,
  Positive,
  PROJECT_INPUT,
  TextOrNull,
} from "./tool.js";

export const nextTasksTool = defineTool({
  name: "next_tasks",
  title: "Next tasks",
  description:
    "The day's plan, with a reason for each task. items can be started now: carryover, focus, what is due, then by momentum. then lists, in order, what can be started once the picks before it are done.",
  input: {
    ...PROJECT_INPUT,
    ...FILTER_INPUT,
    parallel: optional(Positive, "Up to this many ready tasks that can run at once"),
    limit: optional(Positive, "Pick fewer than the daily limit"),
    offset: PAGE_INPUT.offset,
  },
  output: {
    items: v.array(ItemSchema),
    // biome-ignore lint/suspicious/noThenProperty: it is a schema, and only a function would make this look like a promise
    then: v.array(ItemSchema),
    reasons: v.record(v.string(), v.string()),
    ready: Count,
    passed_over: v.object({ idle: Count, looks_built: Count, needs_tick: Count }),
    elsewhere: v.optional(
      v.array(
        v.object({
          uid: v.string(),
          title: v.string(),
          state: v.string(),
          worktree: v.string(),
          branch: v.optional(v.string()),
        }),
      ),
    ),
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

export const listTasksTool = defineTool({
  name: "list_tasks",
  title: "List tasks",
  description:
    "Search and filter the tasks of all projects, a page at a time. It lists open tasks unless status says otherwise.",
  input: {
    words: optional(v.string(), "Words that must all occur in the uid, the title or the labels"),
    ...PROJECT_INPUT,
    ...FILTER_INPUT,
    notes: optional(v.boolean(), "Also search the notes under each task"),
    status: optional(v.picklist(STATUS_FILTERS), "The default is open"),
    priority: optional(PrioritySchema, "Only this priority"),
    label: optional(v.string(), 'A label such as "US1"'),
    ready: optional(v.boolean(), "Only tasks that can be started now"),
    archived: optional(v.boolean(), "Take in archived work too"),
    criteria: optional(v.boolean(), "Take in acceptance criteria too"),
    ...PAGE_INPUT,
  },
  output: { items: v.array(ItemSchema), why_none: v.optional(v.string()), ...PAGE_OUTPUT },
  async answer(portfolio, { limit, offset, ...query }) {
    const { items, why_none, notes } = await listTasks(portfolio, query);
    const { entries, ...page } = pageOf(items, { limit, offset });
    return { items: entries, why_none, ...page, notes };
  },
});

const Links = v.array(
  v.object({
    uid: v.string(),
    title: v.string(),
    reason: v.picklist(["dependency", "subtask", "order", "phase", "wave"]),
  }),
);

const FEW_LINKS = 8;

/** Where not all fits, the excerpts matter more than the dozens of tasks that a phase makes it wait for. */
function withFewerLinks(answer: TaskAnswer & { more?: string }): object {
  const { waits_for, waited_for_by } = answer;
  if (Math.max(waits_for.length, waited_for_by.length) <= FEW_LINKS || withinBudget(answer) === answer) return answer;
  return {
    ...answer,
    waits_for: waits_for.slice(0, FEW_LINKS),
    waited_for_by: waited_for_by.slice(0, FEW_LINKS),
    more: `waits_for and waited_for_by stop at ${FEW_LINKS} tasks. \`ctx show --json\` has them all.`,
  };
}

export const getTask = defineTool({
  name: "get_task",
  title: "Get a task or feature",
  description:
    "One task with its notes, subtasks, quoted story and requirements, files, test commands, what it waits for, what waits for it, and the paths of its spec and plan. Or one feature with a page of its tasks.",
  input: {
    ref: v.pipe(
      v.string(),
      v.description('A uid, or a short form: "shop#T14", a feature\'s number, a part of its name'),
    ),
    ...PAGE_INPUT,
  },
  output: {
    kind: v.picklist(["task", "feature"]),
    items: v.array(ItemSchema),
    paths: v.object({ spec: TextOrNull, plan: TextOrNull, report: TextOrNull }),
    ...v.partial(
      v.object({
        details: v.string(),
        subtasks: v.array(ItemSchema),
        context: v.array(v.looseObject({})),
        files: v.array(v.looseObject({})),
        tests: v.array(v.looseObject({})),
        url: v.string(),
        held_by: v.string(),
        waits_for: Links,
        waited_for_by: Links,
        unblocks: Count,
        feature: FeatureStatusSchema,
        ...PAGE_OUTPUT,
      }),
    ).entries,
  },
  async answer(portfolio, input) {
    const answer = await show(portfolio, input.ref);
    if (answer.kind === "task") return withFewerLinks(answer);
    const { entries, ...page } = pageOf(answer.items, input);
    return { ...answer, items: entries, ...page };
  },
});
