import type { Disk, Located, Unread } from "./format.js";
import { TASK_FILE_NAME, taskRootFormat } from "./shared/task-root-format.js";
import { isValues } from "./shared/values.js";

const BUILT_IN_SCHEMA = "spec-driven";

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
  ownFiles: {
    tool: "OpenSpec",
    folders: ["openspec"],
    withoutTasks: ["**/openspec/schemas/*/templates/**", "**/openspec/{project,AGENTS}.md"],
    findOtherWork: findWorkElsewhere,
  },
  order: "sequence",
  // Its design.md is optional.
  needs: ({ stage }) => (stage === "specified" ? "tasks" : undefined),
});

/** Each one multiplies the time that a match can take. */
const MOST_WILDCARDS = 3;

interface Schema {
  apply?: { tracks?: unknown };
  artifacts?: unknown;
}

/** A schema names the files with a change's tasks under `apply.tracks`, or else by its artifact called "tasks". */
async function trackedFiles(text: string): Promise<Located> {
  const { parseYaml } = await import("../support/parse-yaml.js");
  const schema = parseYaml(text, "failsafe").value as Schema | null;
  const artifact = [schema?.artifacts]
    .flat()
    .filter(isValues)
    .find(({ id }) => id === "tasks");
  const tracks = schema?.apply?.tracks;
  const glob = typeof tracks === "string" && !/^(?:null|~|)$/.test(tracks) ? tracks : artifact?.generates;
  if (typeof glob !== "string" || (glob.match(/\*+|\{/g)?.length ?? 0) > MOST_WILDCARDS) return {};
  return glob.endsWith(".md") ? { taskFiles: [glob.replace(/\*{3,}/g, "*")] } : {};
}

/** A store, and a schema that is not in the project, lie in their user's home folder. */
async function findWorkElsewhere(disk: Disk): Promise<Unread[]> {
  const setting = async (path: string, key: string): Promise<string | undefined> => {
    const text = await disk.readText(path);
    if (!text?.includes(key)) return undefined;
    return new (await import("./shared/yaml-fields.js")).YamlFields(text.split(/\r?\n/), 1, []).text(key);
  };
  const config = disk.modifiedAt("openspec/config.yaml") ? "openspec/config.yaml" : "openspec/config.yml";
  const store = await setting(config, "store");
  const unread = store ? [{ path: config, reason: `it points to the store "${store}", outside the project` }] : [];
  const usual = (await setting(config, "schema")) ?? BUILT_IN_SCHEMA;
  for (const name of disk.namesIn("openspec/changes").filter((name) => !/^\.|^archive$/i.test(name))) {
    const path = `openspec/changes/${name}`;
    const names = disk.namesIn(path);
    if (names.length === 0 || names.some((file) => file.toLowerCase() === TASK_FILE_NAME)) continue;
    const schema = (await setting(`${path}/.openspec.yaml`, "schema")) ?? usual;
    if (schema !== BUILT_IN_SCHEMA && !disk.modifiedAt(`openspec/schemas/${schema}/schema.yaml`))
      unread.push({ path, reason: `its schema "${schema}", which says where its tasks are, is not in the project` });
  }
  return unread;
}
