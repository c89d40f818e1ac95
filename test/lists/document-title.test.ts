import { expect, test } from "vitest";
import { parse } from "../support/parse.js";

test.each([
  ["Tasks: Checkout", "Checkout"],
  ["Implementation Plan", undefined],
  ["実装計画", undefined],
])("the title of # %s", (heading, title) => expect(parse(`# ${heading}`).title).toBe(title));
