import { expect, test } from "vitest";
import { reportMarkdown } from "../../../src/analysis/reports/report-markdown.js";
import { reportOf } from "../report-of.js";

test("a manifest in which no dependency was found is not said to have none", async () => {
  const report = await reportOf({ "go.mod": "module tide\nrequire gopkg.in/yaml.v3 v3.0.1 // indirect" });
  expect(reportMarkdown(report)).toContain("- `go.mod` (tide)\n");
});
