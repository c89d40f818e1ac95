import type { PartInputs } from "../backlog/project-part.js";
import type { ActivityExtra } from "./activity.js";
import { Activity } from "./activity.js";

/** How lately each piece of one project's work has moved. The code that reads commits is loaded only where no result is kept. */
export async function loadActivity(inputs: PartInputs, extra?: ActivityExtra): Promise<Activity> {
  const found = await inputs.part({
    name: `activity${extra ? `-${extra}` : ""}`,
    make: async (own) => (await import("./read-last-changes.js")).readLastChanges(own, extra),
  });
  return new Activity(found, inputs.portfolio.workspace.config.idleDays, inputs.clock);
}
