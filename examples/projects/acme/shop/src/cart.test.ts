import { expect, test } from "vitest";
import { total } from "./cart";

test("adds up the lines", () => {
  expect(total([{ cents: 250, quantity: 2 }])).toBe(500);
});
