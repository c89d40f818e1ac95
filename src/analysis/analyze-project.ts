import { join } from "node:path";
import { SCHEMA_VERSION } from "../backlog/backlog.js";
import type { PartInputs } from "../backlog/project-part.js";
import type { UnreadFile } from "../backlog/unread/unread.js";
import { unreadDetails, unreadPart } from "../backlog/unread/unread.js";
import type { ProjectWork } from "../backlog/work.js";
import { gitFactsOf } from "../git/facts.js";
import { mapFewAtOnce } from "../support/async.js";
import { unique } from "../support/collections.js";
import { folderOf, nameOf } from "../support/paths.js";
import { timestamp } from "../support/time.js";
import { withDefaults } from "./commands/commands.js";
import { readStatedCommands } from "./commands/stated-commands.js";
import { documentationOf } from "./documentation.js";
import { Inventory } from "./inventory.js";
import { overviewOf } from "./overview.js";
import { readPackages, recognised } from "./packages.js";
import { findComponents, findEntryPoints, programsOf } from "./programs.js";
import type { Report } from "./report.js";
import { specsOf } from "./specs.js";
import { stackOf } from "./stack.js";
import { structureOf } from "./structure.js";
import { testsOf } from "./tests.js";
import { workInHandPart } from "./work-in-hand.js";

export function analyzeProjects(
  projects: readonly PartInputs[],
  onReport?: (report: Report) => void,
): Promise<Report[]> {
  return mapFewAtOnce(projects, async (inputs) => {
    const [report, inHand] = await Promise.all([describeProject(inputs), inputs.part(workInHandPart)]);
    report.specs.work_in_hand = inHand.lists;
    onReport?.(report);
    return report;
  });
}

/** The report without the work in hand. A part that is made from it holds until a commit, or a change at the root or to a manifest. */
export async function describeProject(inputs: PartInputs): Promise<Report> {
  const report = await analyzeProject(await inputs.work(), (await inputs.part(unreadPart)).files);
  if ((await inputs.checkout()) && !report.git?.last_commit) inputs.doNotKeep();
  const paths = ["", ...report.structure.root_files, ...report.packages.map(({ manifest }) => manifest)];
  inputs.dependOn(paths.map((path) => join(inputs.project.dir, path)));
  return report;
}

async function analyzeProject(work: ProjectWork, unread: UnreadFile[]): Promise<Report> {
  const { name, path, dir, rules } = work.project;
  // Git works in its own processes while the files are read.
  const git = gitFactsOf(dir);
  await new Promise(setImmediate);
  const inventory = await Inventory.take(dir, rules.excludes);
  const packages = await readPackages(inventory);
  const components = await findComponents(inventory, packages);
  return {
    schema_version: SCHEMA_VERSION,
    generator: "ctx",
    name: nameOf(name),
    organization: folderOf(name) || null,
    project: name,
    path,
    analyzed_at: timestamp(),
    overview: { ...(await overviewOf(inventory, packages, nameOf(name))), programs: programsOf(components) },
    structure: structureOf(inventory, packages),
    stack: await stackOf(inventory, packages, components),
    packages: packages.map((found) => ({
      manifest: found.path,
      ecosystem: found.ecosystem.name,
      name: found.name ?? null,
      frameworks: recognised(found, found.ecosystem.frameworks),
      dependencies: found.dependencies,
    })),
    entry_points: await findEntryPoints(inventory, components, packages),
    commands: withDefaults(await readStatedCommands(inventory), components),
    specs: specsOf(work, unread, inventory),
    tests: await testsOf(inventory, packages),
    ...(await documentationOf(inventory)),
    git: await git,
    warnings: unique([...inventory.warnings, ...unreadDetails(unread)]),
  };
}
