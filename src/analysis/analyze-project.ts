import { SCHEMA_VERSION } from "../backlog/backlog.js";
import type { ProjectWork } from "../backlog/portfolio.js";
import { gitFactsOf } from "../git/head.js";
import { mapFewAtOnce } from "../support/async.js";
import { unique } from "../support/collections.js";
import { folderOf, nameOf } from "../support/paths.js";
import { timestamp } from "../support/time.js";
import type { Workspace } from "../workspace/workspace.js";
import { commandsOf } from "./commands.js";
import { documentationOf } from "./documentation.js";
import { entryPointsOf } from "./entry-points.js";
import { Inventory } from "./inventory.js";
import { overviewOf } from "./overview.js";
import { readPackages, recognised } from "./packages.js";
import { partsOf, programsOf } from "./programs.js";
import type { Report, WorkInHand } from "./report.js";
import { specsOf } from "./specs.js";
import { stackOf } from "./stack.js";
import { structureOf } from "./structure.js";
import { suitesOf, testsOf } from "./tests.js";
import { warningsOfUnreadTasks } from "./unread-tasks.js";
import { workInHandOf } from "./work-in-hand.js";

export async function analyzeProjects(
  workspace: Workspace,
  works: readonly ProjectWork[],
  onReport?: (report: Report) => void,
): Promise<Report[]> {
  const inHand = await workInHandOf(workspace, works);
  return mapFewAtOnce(works, async (work) => {
    const report = await analyzeProject(work, inHand.get(work));
    onReport?.(report);
    return report;
  });
}

/** Without `inHand`, the report leaves out the work in hand, which may take git. */
export async function analyzeProject(work: ProjectWork, inHand?: WorkInHand[]): Promise<Report> {
  const { name, path, dir, rules } = work.project;
  // Git works in its own processes while the files are read.
  const git = gitFactsOf(dir);
  await new Promise(setImmediate);
  const inventory = new Inventory(dir, rules.excludes);
  inventory.warnings.push(...(await warningsOfUnreadTasks(work, inventory)));
  const packages = await readPackages(inventory);
  const suites = await suitesOf(inventory, packages);
  const parts = await partsOf(inventory, packages, suites);
  return {
    schema_version: SCHEMA_VERSION,
    generator: "ctx",
    name: nameOf(name),
    organization: folderOf(name) || null,
    project: name,
    path,
    analyzed_at: timestamp(),
    overview: { ...(await overviewOf(inventory, packages, nameOf(name))), programs: programsOf(parts) },
    structure: structureOf(inventory, packages),
    stack: await stackOf(inventory, packages, parts),
    packages: packages.map((found) => ({
      manifest: found.path,
      ecosystem: found.ecosystem.name,
      name: found.name ?? null,
      frameworks: recognised(found, found.ecosystem.frameworks),
      dependencies: found.dependencies,
    })),
    entry_points: entryPointsOf(parts),
    commands: await commandsOf(inventory, parts),
    specs: { ...specsOf(work, inventory), work_in_hand: inHand },
    tests: testsOf(inventory, packages, suites.values()),
    ...(await documentationOf(inventory)),
    git: await git,
    warnings: unique(inventory.warnings),
  };
}
