import * as v from "valibot";
import { Count } from "../../backlog/schema.js";
import { PROJECT_ACTIVITIES, statusOf } from "../../queries/status.js";
import { pageOf } from "../budget.js";
import { CountsSchema, FeatureStatusSchema, TextOrNull } from "../schemas.js";
import { defineTool, optional, PAGE_INPUT, PAGE_OUTPUT, PROJECT_INPUT } from "../tool.js";

export const backlogStatus = defineTool({
  name: "backlog_status",
  title: "Backlog status",
  description:
    "Open, ready, blocked and done counts for each project. With one project, its features with their stage and what each needs next.",
  input: { ...PROJECT_INPUT, archived: optional(v.boolean(), "Take in archived work too"), ...PAGE_INPUT },
  output: {
    totals: CountsSchema,
    projects: v.array(
      v.object({
        project: v.string(),
        ...CountsSchema.entries,
        last_progress: TextOrNull,
        idle_features: Count,
        activity: v.picklist(PROJECT_ACTIVITIES),
        last_change: TextOrNull,
        idle: Count,
        archived_features: Count,
      }),
    ),
    features: v.optional(v.array(FeatureStatusSchema)),
    ...PAGE_OUTPUT,
  },
  async answer(portfolio, input) {
    const status = await statusOf(portfolio, input);
    const { entries, ...page } = pageOf<object>(status.features ?? status.projects, input);
    return { ...status, [status.features ? "features" : "projects"]: entries, ...page };
  },
});
