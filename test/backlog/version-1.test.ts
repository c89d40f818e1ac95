// The fixtures are what version 1 wrote in examples/.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import YAML from "yaml";
import { scan } from "../../src/index.js";
import { CHECKOUT, folder, read, write } from "../support/workspace.js";

const FIXTURES = join(CHECKOUT, "test/fixtures/v1/workspace");
const stored = YAML.parse(read(FIXTURES, "backlog.yaml"));

test("a stored backlog holds to today's schema", () => {
  const validate = new Ajv().compile(JSON.parse(read(CHECKOUT, "schemas/backlog.schema.json")));
  expect(validate(stored) || validate.errors).toBe(true);
});

test("with a stored configuration, a scan gives every stored item and feature", async () => {
  const cwd = folder({ "BaseContext.yaml": read(FIXTURES, "BaseContext.yaml") });
  cpSync(join(CHECKOUT, "examples"), cwd, { recursive: true });
  // The stored title names the project with its group.
  const list = "projects/acme/shop/specs/002-checkout/tasks.md";
  write(cwd, { [list]: read(cwd, list).replace("on payments#", "on acme/payments#") });
  const { items, features } = await scan({ cwd });
  expect(items).toEqual(expect.arrayContaining(stored.items));
  expect(features).toEqual(expect.arrayContaining(stored.features));
});
