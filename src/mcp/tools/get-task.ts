import * as v from "valibot";
import { Count, ItemSchema } from "../../backlog/schema.js";
import { show } from "../../queries/show.js";
import { pageOf } from "../budget.js";
import { FeatureStatusSchema, TextOrNull } from "../schemas.js";
import { defineTool, PAGE_INPUT, PAGE_OUTPUT } from "../tool.js";

const Links = v.array(
  v.object({
    uid: v.string(),
    title: v.string(),
    reason: v.picklist(["dependency", "subtask", "order", "phase", "wave"]),
  }),
);

export const getTask = defineTool({
  name: "get_task",
  title: "Get a task or feature",
  description:
    "One task with the notes under it, its subtasks, what it waits for, what waits for it, and the paths of its spec and plan. Or one feature with a page of its tasks.",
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
    if (answer.kind === "task") return answer;
    const { entries, ...page } = pageOf(answer.items, input);
    return { ...answer, items: entries, ...page };
  },
});
