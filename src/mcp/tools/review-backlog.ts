import * as v from "valibot";
import { Count, Texts } from "../../backlog/schema.js";
import { FINDING_KINDS, type Finding } from "../../planning/review/finding.js";
import { reviewOf } from "../../queries/review.js";
import { pageOf } from "../budget.js";
import { defineTool, optional, PAGE_INPUT, PAGE_OUTPUT, PROJECT_INPUT } from "../tool.js";

const Kind = v.picklist(FINDING_KINDS);
const MaybeText = v.optional(v.string());

const FindingSchema = v.object({
  kind: Kind,
  uid: v.string(),
  project: v.string(),
  title: v.string(),
  file: v.string(),
  line: v.optional(Count),
  branch: MaybeText,
  reason: v.string(),
  evidence: v.object({
    open: v.optional(Count),
    done: v.optional(Count),
    last_change: MaybeText,
    tasks: v.optional(Texts),
    files: v.optional(v.array(v.object({ path: v.string(), commit: MaybeText, added_at: MaybeText }))),
  }),
  action: v.string(),
}) satisfies v.GenericSchema<Finding>;

export const reviewBacklog = defineTool({
  name: "review_backlog",
  title: "Review the backlog",
  description:
    "What has gone stale in the task lists, with evidence and what to do: parents that need a tick, open tasks that " +
    "look built, ticked tasks without code, leftovers and idle features. It changes nothing.",
  input: { ...PROJECT_INPUT, kind: optional(Kind, "Only findings of this kind"), ...PAGE_INPUT },
  output: { findings: v.array(FindingSchema), ...PAGE_OUTPUT },
  async answer(portfolio, input) {
    const { findings, notes } = await reviewOf(portfolio, input);
    const wanted = findings.filter(({ kind }) => kind === (input.kind ?? kind));
    const { entries, ...page } = pageOf(wanted, input);
    return { findings: entries, ...page, notes };
  },
});
