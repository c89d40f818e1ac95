import { once } from "../../support/async.js";
import { calendarIn } from "../../support/time.js";
import { type DashboardData, type PageTask, type TaskData, unpackTask, type Wait } from "../data.js";

function block<T>(id: string): T {
  return JSON.parse(document.getElementById(id)?.textContent ?? "");
}

export const data: DashboardData = block("data");

/** It follows the script in the file, so ask for it only once the page has loaded. */
export const taskData = once((): { tasks: PageTask[]; waits: Wait[] } => {
  const { files, waits } = block<TaskData>("tasks");
  return { tasks: files.flatMap((file) => file.tasks.map((task) => unpackTask(task, file))), waits };
});

export const dayOf = calendarIn(data.timezone);

export function number(amount: number): string {
  return amount.toLocaleString("en");
}
