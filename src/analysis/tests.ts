import { unique } from "../support/collections.js";
import type { Ecosystem } from "./ecosystems/ecosystem.js";
import { ECOSYSTEMS } from "./ecosystems/ecosystems.js";
import type { Inventory } from "./inventory.js";
import { isOwn } from "./own-files.js";
import { type FoundPackage, recognised } from "./packages.js";
import type { Report } from "./report.js";

interface Suite {
  files: string[];
  frameworks: string[];
}

/** Languages without a manifest that ctx reads. */
const OTHER_SUITES: [files: RegExp, framework?: string][] = [
  [/\.bats$/, "Bats"],
  [/_test\.exs$/, "ExUnit"],
  [/\.Tests\.ps1$/, "Pester"],
  [/(?:^|\/)tests?\/(?:[^/]+\/)?(?:test[_-][^/]+|[^/]+[_.-]test)\.(?:sh|c|cc|cpp|lua)$/],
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
const SAMPLE_SIZE = 12;

export async function testsOf(inventory: Inventory, packages: FoundPackage[]): Promise<Report["tests"]> {
  const suites: Suite[] = [];
  for (const ecosystem of ECOSYSTEMS) suites.push(await suiteOf(inventory, ecosystem, packages));
  for (const [pattern, framework] of OTHER_SUITES) {
    const files = inventory.matching(pattern).filter(isOwn);
    suites.push({ files, frameworks: framework && files.length ? [framework] : [] });
  }
  // The largest suite names the framework.
  const frameworks = unique(
    suites.sort((a, b) => b.files.length - a.files.length).flatMap((suite) => suite.frameworks),
  );
  const files = unique(suites.flatMap((suite) => suite.files)).sort();
  const coverage = unique([
    ...packages.flatMap((found) => recognised(found, found.ecosystem.coverage)),
    ...Object.keys(COVERAGE_BY_FILE).filter((tool) => inventory.matching(COVERAGE_BY_FILE[tool] as RegExp).length),
  ]);
  return { framework: frameworks[0] ?? null, frameworks, coverage, test_files: files, count: files.length };
}

async function suiteOf(inventory: Inventory, ecosystem: Ecosystem, packages: FoundPackage[]): Promise<Suite> {
  const { testFiles, testsByContent, builtInTests = {}, testFrameworks } = ecosystem;
  const files = inventory.matching(testFiles).filter(isOwn);
  for (const path of testsByContent
    ? inventory.matching(testsByContent.path).filter((path) => isOwn(path) && !testFiles.test(path))
    : []) {
    if (testsByContent?.holds.test(await inventory.peek(path, 500_000))) files.push(path);
  }
  const spread = files.filter((_, index) => index % Math.ceil(files.length / SAMPLE_SIZE) === 0);
  const sample = await Promise.all(spread.map((path) => inventory.peek(path)));
  const builtIn = Object.keys(builtInTests).filter((name) => sample.some((text) => builtInTests[name]?.test(text)));
  const declared = new Set(
    packages.filter((found) => found.ecosystem === ecosystem).flatMap((found) => recognised(found, testFrameworks)),
  );
  const isConfigured = (name: string): boolean => inventory.matching(FRAMEWORKS_BY_FILE[name] ?? /(?!)/).some(isOwn);
  const named = Object.keys(testFrameworks).filter(
    (name) => declared.has(name) || (name in FRAMEWORKS_BY_FILE && isConfigured(name)),
  );
  // pytest also runs what was written for unittest.
  return { files, frameworks: named.includes("pytest") ? named : [...builtIn, ...named] };
}
