import type { Item } from "../../backlog/backlog.js";
import { calendarIn } from "../../support/time.js";
import type { DashboardData, PackedTask } from "../data.js";

export interface PageTask extends Item, Pick<PackedTask, "depth" | "waits"> {
  phaseName: string;
  featureUid?: string;
}

export const data: DashboardData = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const tasks: PageTask[] = data.files.flatMap(({ shared, featureUid, phases, tasks }) =>
  tasks.map((task) => Object.assign(task, shared, { scope: {}, featureUid, phaseName: phases[task.phase] ?? "" })),
);

export const dayOf = calendarIn(data.timezone);

export function number(amount: number): string {
  return amount.toLocaleString("en");
}
