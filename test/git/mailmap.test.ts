import { expect, test } from "vitest";
import { A, list, repository } from "../backlog/branches/support.js";
import { write } from "../support/workspace.js";

test("authors follow .mailmap, also on branches and when it changes after they were cached", async () => {
  const { dir, on, events } = repository();
  on("topic", { [A]: list("x ") });
  const authors = async () => (await events()).map(({ author }) => author);
  expect(await authors()).toEqual(["Tester", "Tester", "Tester"]);
  write(dir, { ".mailmap": "Mapped <tester@example.com>\n" });
  expect(await authors()).toEqual(["Mapped", "Mapped", "Mapped"]);
});
