import { expect, test } from "vitest";
import { boxed, parse, tasksIn } from "../support/parse.js";

test.each([
  ["T1 ~~Gone~~", { status: "done", state: "cancelled" }],
  ["~~T1 Gone~~", { id: "T1", title: "~~Gone~~", state: "cancelled" }],
  ["T1 WONTFIX: no need", { status: "done", state: "cancelled" }],
  ["T1 SKIPPED_TESTS must be empty", { status: "open", state: undefined }],
  ["T1 ⚠️ BLOCKED by legal", { status: "open", state: "blocked" }],
  ["T1 a\n  - **Blocked:** no keys", { state: "blocked" }],
  ["T1 a\n  - **Status**: 🚫 Blocked", { state: "blocked" }],
  ["T1 a\n  - Status: blocked by T2", { state: undefined }],
  ["T1 a\n  - Blocked: no", { state: undefined }],
])("%j", (text, expected) => expect(boxed(text)).toMatchObject(expected));

const stateOf = ({ status, state, optional }) => state ?? (optional ? "optional" : status);

test.each([
  ["T1 CANCELLED: no vendor", "cancelled"],
  ["T1 [SKIPPED] Add fax", "cancelled"],
  ["T1 **N/A** Add fax", "cancelled"],
  ["T1 Add fax — CANCELLED", "cancelled"],
  ["T1 Add fax (skipped: no line)", "cancelled"],
  ["T6–T8 — REVERTED: old idea", "cancelled"],
  ["T6-T8 REVERTED: old idea", "cancelled"],
  ["T6' — OUT OF SCOPE: elsewhere", "cancelled"],
  ["T1 已取消：传真", "cancelled"],
  ["T1 ~~Add fax~~ (not needed)", "cancelled"],
  ["T1 ~~Add fax~~ → moved to T9", "cancelled"],
  ["T1 **REMOVED** ~~Add fax~~", "cancelled"],
  ["T1 CANCELLED bookings must be hidden", "open"],
  ["T1 **CANCELLED** bookings must be hidden", "open"],
  ["T1 N/A cells show a dash", "open"],
  ["T1 Add the status (CANCELLED)", "open"],
  ["T1 Show empty cells (N/A)", "open"],
  ["T1 Parse `— SKIPPED: x` lines", "open"],
  ["T1 ~~MySQL~~ SQLite store", "open"],
  ["T1 ~~MySQL~~ → SQLite store", "open"],
  ["T1 BLOCKED users cannot sign in", "open"],
  ["T1 Sign it — BLOCKED: no key", "blocked"],
  ["T1 [DEFERRED - PROD] Load test", "deferred"],
  ["T1 Print it (deferred to v2)", "deferred"],
  ["T1 Print it\n  - _Status: Deferred - no printer_", "deferred"],
  ["T1 Imprimir (aplazado)", "deferred"],
  ["T1 Load images (deferred loading)", "open"],
  ["T1 Deferred scripts load last", "open"],
  ["T1 a\n  - Status: Done", "done"],
  ["T1 a\n  - Status: 🚧 In progress", "in_progress"],
  ["T1 a\n  - status: done | failed", "open"],
  ["T1 a\n  - Status: completed when the job ends", "open"],
  ["T1 a\n  - Status: ✅ Ready to start", "open"],
  ["T1 Optional: colours", "optional"],
  ["T1 (Optional) Colours", "optional"],
  ["T1 Colours - OPTIONAL", "optional"],
  ["T1 Colours\n  - Optional: yes", "optional"],
  ["T1 Colours\n  - Optional: a dark theme", "open"],
  ["T1 Optional arguments get defaults", "open"],
  ["T1 Add the fields name and phone (optional)", "open"],
])("%j is %s", (text, state) => expect(stateOf(boxed(text))).toBe(state));

test.each([
  ["Phase 5 (deferred)", "deferred"],
  ["Future work", "deferred"],
  ["Deferred loading", "open"],
  ["Extras (Optional)", "optional"],
  ["Tests for User Story 1 (OPTIONAL)", "open"],
])("a task under ## %s is %s", (heading, state) => {
  expect(stateOf(tasksIn(`## ${heading}\n- [ ] T1 a`)[0])).toBe(state);
});

test.each([
  ["BLOCKED", "blocked"],
  ["DEFERRED", "deferred"],
  ["CANCELLED", "cancelled"],
])("open subtasks of a task that is %s share its state", (word, state) => {
  const tasks = tasksIn(`- [ ] ${word}: a\n  - [x] b\n    - [ ] c\n- [ ] d`);
  expect(tasks.map(stateOf)).toEqual([state, "done", state, "open"]);
});

test("a format can give a mark another meaning", () => {
  expect(parse("- [~] a\n- [-] b", {}, { "~": "open" }).tasks.map(stateOf)).toEqual(["open", "in_progress"]);
});

test.each([
  ["x", "done", undefined],
  ["✔️", "done", undefined],
  ["✅", "done", undefined],
  ["", "open", undefined],
  ["!", "open", undefined],
  ["/", "open", "in_progress"],
])("the mark [%s]", (mark, status, state) => {
  expect(parse(`- [${mark}] a`).tasks).toMatchObject([{ status, state }]);
});
