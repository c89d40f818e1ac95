import { withoutComments } from "./markdown/inline-comments.js";
import type { Outline } from "./markdown/outline.js";

const KIND =
  "feature spec(?:ification)?|spec(?:ification)?|(?:implementation )?(?:plan|tasks)|task list|(?:change )?proposal|change|(?:bugfix )?requirements(?: document)?|design(?: document)?|功能[规規]格(?:[书書]|[说說]明[书書]?)?|機能仕様書?|実装(?:計画|タスク)|要件定義書?|[实實][施现現][计計][划劃]|需求文[档檔]|technical requirements";
const KIND_FIRST = new RegExp(`^(?:${KIND})(?: ?[:：]| [-—–] |$)`, "i");
const KIND_LAST = new RegExp(`(?: [-—–]|:) (?:${KIND})$`, "i");

/** "Checkout" from "# Feature Specification: Checkout". A title that only names the kind of document is none. */
export function documentTitle({ headings }: Outline): string | undefined {
  const first = headings[0];
  if (first?.level !== 1) return undefined;
  const title = withoutComments(first.text).replace(KIND_FIRST, "").replace(KIND_LAST, "").trim();
  return title && !/^\[FEATURE(?: NAME)?\]$/.test(title) ? title : undefined;
}
