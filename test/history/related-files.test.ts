import { join } from "node:path";
import { expect, test } from "vitest";
import { commit, ctxJson, folder } from "../support/workspace.js";

const task = (id, status = "To Do", more = "", name = "Work") => ({
  [`backlog/tasks/task-${id} - ${name}.md`]: `---\nid: task-${id}\ntitle: ${name}\nstatus: ${status}\n${more}\n---\n`,
});

/** The events of the last of some commits to a Backlog.md tracker. */
function lastEvents(first, ...later) {
  const root = folder({ "BaseContext.yaml": "" });
  const commits = [{ "backlog/config.yml": "project_name: App\n", ...task(9), ...first }, ...later];
  const last = commits.map((files) => commit(join(root, "projects/app"), files)).at(-1);
  const { events } = ctxJson(root, "log --since all");
  return events.filter(({ commit }) => commit === last).map(({ event, uid }) => `${event} ${uid}`);
}

test("finishing a task leaves its subtasks open, as Backlog.md does", () => {
  const family = {
    ...task(1),
    ...task(2, "To Do", "parent_task_id: task-3"),
    ...task(3, "To Do", "parent_task_id: '01'"),
  };
  expect(lastEvents(family, task(1, "Done"))).toEqual(["done app#TASK-1"]);
});

test("of two tasks with one ID the older keeps the uid, though it was committed later", () => {
  const newer = task(1, "To Do", "created_date: '2025-02-01'", "Newer");
  const older = task(1, "To Do", "created_date: '2025-01-01'", "Older");
  expect(lastEvents(newer, older)).toEqual(["added app#TASK-1"]);
});

test("a change to the settings reaches the tasks whose files stay as they are", () => {
  const settings = { "backlog/config.yml": "statuses: [To Do, Beta]\n" };
  expect(lastEvents({}, task(1, "Beta"), settings)).toEqual(["done app#TASK-1"]);
});
