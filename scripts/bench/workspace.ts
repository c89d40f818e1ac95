import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const VERBS = ["Add", "Validate", "Render", "Migrate", "Document", "Cache", "检查", "Test"];
const NOUNS = [
  "the order form",
  "session tokens",
  "the export job",
  "search results",
  "webhook retries",
  "the audit log",
];
const PHASES = ["Setup", "Foundational", "User Story 1 (Priority: P1)", "User Story 2 (Priority: P2)", "Polish"];

export function writeFile(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** 40 tasks of which the first `done` are ticked, with about the prose, tags and fences of real files. */
export function taskFile(seed: number, done: number): string {
  const task = (n: number): string => {
    const tags = `${n % 3 ? "" : "[P] "}${n > 16 && n <= 32 ? `[US${n > 24 ? 2 : 1}] ` : ""}`;
    const title = `${VERBS[(seed + n) % VERBS.length]} ${NOUNS[(seed * n) % NOUNS.length]} in \`src/feature${seed}/part${n}.ts\`, keeping the behaviour that the plan describes`;
    return `- [${n <= done ? "x" : " "}] T${String(n).padStart(3, "0")} ${tags}${title}${n % 10 ? "" : ` (depends on T${n - 2})`}\n`;
  };
  const prose = "**Purpose**: a paragraph that explains the phase, as the templates have one.\n\n";
  const phases = PHASES.map(
    (name, index) =>
      `## Phase ${index + 1}: ${name}\n\n${prose}${Array.from({ length: 8 }, (_, n) => task(index * 8 + n + 1)).join("")}\n`,
  );
  return `# Tasks: Feature ${seed}\n\n${phases.join("")}## Notes\n\n${"- A remark on the order of work.\n".repeat(60)}\n\`\`\`bash\n# Run together\n\`\`\`\n`;
}

/** Each project has 8 features of 40 tasks, so 54 projects make 17,280 tasks. */
export function makeWorkspace(root: string, projects: number): void {
  for (let project = 0; project < projects; project++) {
    const dir = join(root, `projects/team${project % 9}/app${project}`);
    writeFile(join(dir, "package.json"), JSON.stringify({ name: `app${project}`, dependencies: { react: "19" } }));
    for (let feature = 0; feature < 8; feature++) {
      const seed = project * 8 + feature;
      writeFile(
        join(dir, `specs/00${feature}-feature/tasks.md`),
        taskFile(seed, [40, 40, 40, 40, 30, 12, 0, 0][feature] ?? 0),
      );
      writeFile(
        join(dir, `specs/00${feature}-feature/spec.md`),
        `# Feature ${seed}\n\n${"A requirement, in a sentence of ordinary length.\n".repeat(200)}`,
      );
    }
  }
}

export function git(cwd: string, ...args: string[]): void {
  execFileSync("git", ["-c", "user.name=Bench", "-c", "user.email=bench@example.com", ...args], {
    cwd,
    stdio: "ignore",
  });
}
