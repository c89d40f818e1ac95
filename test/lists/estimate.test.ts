import { expect, test } from "vitest";
import { boxed } from "../support/parse.js";

test.each([
  ["T1 Quick (30 min)", { estimateMinutes: 30 }],
  ["T1 a\n  - Estimate: 1-2 hours", { estimateMinutes: 120 }],
  ["T1 Expire after 24 hours", { estimateMinutes: undefined }],
])("%j", (text, expected) => expect(boxed(text)).toMatchObject(expected));
