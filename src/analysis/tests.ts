import { count, unique } from "../support/collections.js";
import type { Ecosystem } from "./ecosystems/ecosystem.js";
import { ECOSYSTEMS } from "./ecosystems/ecosystems.js";
import type { Inventory } from "./inventory.js";
import { type FoundPackage, recognised } from "./packages.js";
import type { Report } from "./report.js";

interface Suite {
  files: string[];
  frameworks: string[];
}

/** Languages without a manifest that ctx reads. */
const OTHER_SUITES: [files: RegExp, framework?: string][] = [
  [/\.bats$/, "Bats"],
  [/\.t\.sol$/, "Foundry"],
  [/_spec\.lua$/],
  [/\.Tests\.ps1$/, "Pester"],
  [/(?:^|\/)tests?\/(?:[^/]+\/)?(?:test[_-][^/]+|[^/]+[_.-]test)\.(?:sh|lua|gd)$/],
];
const FRAMEWORKS_BY_FILE: Record<string, RegExp> = {
  pytest: /(?:^|\/)(?:pytest\.ini|conftest\.py)$/,
  PHPUnit: /(?:^|\/)phpunit\.xml(?:\.dist)?$/,
};
const COVERAGE_BY_FILE: Record<string, RegExp> = {
  Codecov: /^(?:\.github\/)?\.?codecov\.ya?ml$/,
  "coverage.py": /^\.coveragerc$/,
  Tarpaulin: /^\.?tarpaulin\.toml$/,
};
/** Every path that a `testFiles` pattern matches holds one of these. */
const TEST_WORD = /test|spec|cest|phpunit|\.cy\./i;
const SAMPLE_SIZE = 12;

export async function testsOf(inventory: Inventory, packages: FoundPackage[]): Promise<Report["tests"]> {
  const named = inventory.ownMatching(TEST_WORD);
  const suites: Suite[] = [];
  for (const ecosystem of ECOSYSTEMS) suites.push(await suiteOf(inventory, ecosystem, packages, named));
  for (const [pattern, framework] of OTHER_SUITES) {
    const files = inventory.ownMatching(pattern);
    suites.push({ files, frameworks: framework && files.length ? [framework] : [] });
  }
  // The largest suite names the framework.
  const frameworks = unique(
    suites.sort((a, b) => b.files.length - a.files.length).flatMap((suite) => suite.frameworks),
  );
  const files = unique(suites.flatMap((suite) => suite.files)).sort();
  const coverage = unique([
    ...packages.flatMap((found) => recognised(found, found.ecosystem.coverage)),
    ...Object.keys(COVERAGE_BY_FILE).filter((tool) =>
      inventory.paths.some((path) => COVERAGE_BY_FILE[tool]?.test(path)),
    ),
  ]);
  return { framework: frameworks[0] ?? null, frameworks, coverage, test_files: files, count: files.length };
}

async function suiteOf(
  inventory: Inventory,
  ecosystem: Ecosystem,
  packages: FoundPackage[],
  candidates: string[],
): Promise<Suite> {
  const { testFiles, testsByContent, builtInTests = {}, testFrameworks = {} } = ecosystem;
  const files = candidates.filter((path) => testFiles?.test(path));
  for (const path of testsByContent ? inventory.ownMatching(testsByContent.path) : []) {
    if (!testFiles?.test(path) && testsByContent?.holds.test(await inventory.peek(path, 500_000))) files.push(path);
  }
  const spread = files.filter((_, index) => index % Math.ceil(files.length / SAMPLE_SIZE) === 0);
  const sample = await Promise.all(spread.map((path) => inventory.peek(path)));
  const builtIn = Object.keys(builtInTests).filter((name) => sample.some((text) => builtInTests[name]?.test(text)));
  const declared = new Set(
    packages.filter((found) => found.ecosystem === ecosystem).flatMap((found) => recognised(found, testFrameworks)),
  );
  const isConfigured = (name: string): boolean => candidates.some((path) => FRAMEWORKS_BY_FILE[name]?.test(path));
  const named = Object.keys(testFrameworks).filter(
    (name) => declared.has(name) || (name in FRAMEWORKS_BY_FILE && isConfigured(name)),
  );
  // pytest also runs what was written for unittest.
  if (named.includes("pytest")) return { files, frameworks: named };
  const frameworks = unique([...builtIn, ...named]);
  const shows = (text: string, name: string): boolean =>
    builtInTests[name]?.test(text) ?? text.includes(testFrameworks[name]?.split(" ")[0] as string);
  // A file that imports none uses the globals of the first that is installed.
  const used = sample.map((text) => frameworks.find((name) => shows(text, name)) ?? named[0]);
  const filesOf = (framework: string): number => count(used, (name) => name === framework);
  return { files, frameworks: frameworks.sort((a, b) => filesOf(b) - filesOf(a)) };
}
