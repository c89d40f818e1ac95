import type { Located } from "./format.js";
import { taskRootFormat } from "./shared/task-root-format.js";

export const openspec = taskRootFormat({
  name: "openspec",
  roots: {
    names: ["openspec/changes"],
    flat: true,
    namesFeature: (folder) => !folder.startsWith("."),
    specFiles: ["proposal.md", "spec.md"],
    planFiles: ["design.md", "plan.md"],
    // `openspec/specs` describes what is already built.
    holdsNoFeature: ({ way }) => way.at(-1)?.toLowerCase() === "openspec",
  },
  settings: { files: ["openspec/schemas/*/schema.yaml"], locate: trackedFiles },
  ownFiles: { tool: "OpenSpec", folders: ["openspec"], withoutTasks: ["**/openspec/{schemas,specs}/**"] },
  order: "sequence",
  // Its design.md is optional.
  needs: ({ stage }) => (stage === "specified" ? "tasks" : undefined),
});

/** A schema of the project's own says under `apply.tracks` which file of a change has its tasks. */
async function trackedFiles(text: string): Promise<Located> {
  const { parseYaml } = await import("../support/parse-yaml.js");
  const tracks = (parseYaml(text, "failsafe").value as { apply?: { tracks?: unknown } } | null)?.apply?.tracks;
  return typeof tracks === "string" && tracks.endsWith(".md") ? { taskFiles: [tracks] } : {};
}
