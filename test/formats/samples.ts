// One small project in each format. `status` is a file, the status of an open task in it, and an unknown one for that place.
import { jsonLines } from "./support.js";

const numbered = "# Search\n\n- [x] 1. Index the pages\n- [ ] 2. Rank the hits\n";
const frontMatter = (fields, body = "") => `---\n${fields}\n---\n${body}`;

export const SAMPLES = {
  speckit: {
    files: {
      "specs/001-cart/spec.md": "# Cart\n",
      "specs/001-cart/tasks.md": "## Phase 1\n- [x] T001 Set up\n- [ ] T002 Add up prices\n",
    },
  },
  openspec: {
    files: {
      "openspec/changes/add-sso/proposal.md": "# SSO\n",
      "openspec/changes/add-sso/tasks.md": "- [ ] 1.1 Sign in\n",
    },
  },
  kiro: { files: { ".kiro/specs/search/requirements.md": "# Search\n", ".kiro/specs/search/tasks.md": numbered } },
  plain: { files: { "tasks.md": "- [x] Paint the door\n- [ ] Oil the gate\n" } },
  "agent-os": { files: { ".agent-os/specs/2026-01-05-search/tasks.md": numbered } },
  "spec-workflow": { files: { ".spec-workflow/specs/search/tasks.md": numbered } },
  backlogmd: {
    files: {
      "backlog/config.yml": "project_name: App\n",
      "backlog/tasks/task-1 - Tent.md": frontMatter("id: TASK-1\ntitle: Rent a tent\nstatus: To Do"),
      "backlog/tasks/task-2 - Map.md": frontMatter("id: TASK-2\ntitle: Buy a map\nstatus: Done"),
    },
    status: ["backlog/tasks/task-1 - Tent.md", "To Do", "Pondering"],
  },
  beads: {
    files: {
      ".beads/issues.jsonl": jsonLines({ id: "a-1", title: "Fix the cart", status: "open", issue_type: "bug" }),
    },
    status: [".beads/issues.jsonl", "open", "pondering"],
  },
  bmad: {
    files: {
      "_bmad-output/implementation-artifacts/sprint-status.yaml":
        "development_status:\n  epic-1: in-progress\n  1-1-sign-in: done\n  1-2-sign-out: backlog\n",
    },
    status: ["_bmad-output/implementation-artifacts/sprint-status.yaml", "backlog", "pondering"],
  },
  conductor: {
    files: {
      "conductor/tracks.md": "- [ ] **Track: Paging**\n  *Link: [./tracks/paging/](./tracks/paging/)*\n",
      "conductor/tracks/paging/plan.md": "## Phase 1\n- [x] Task: Count rows\n- [ ] Task: Show pages\n",
    },
  },
  gsd: {
    files: {
      ".planning/ROADMAP.md": "- [ ] **Phase 1: Sync**\n- [ ] **Phase 2: Share**\n",
      ".planning/phases/01-sync/01-01-PLAN.md": frontMatter(
        "wave: 1\nstatus: planned",
        "<objective>\nPull changes\n</objective>\n",
      ),
      ".planning/todos/pending/dark-mode.md": frontMatter("created: 2026-01-05\ntitle: Add a dark mode\narea: ui"),
    },
    status: [".planning/phases/01-sync/01-01-PLAN.md", "planned", "pondering"],
  },
  speckitty: {
    files: {
      "kitty-specs/001-cart/tasks/WP01-store.md": frontMatter(
        "work_package_id: WP01\ntitle: Store orders\nlane: planned",
      ),
    },
    status: ["kitty-specs/001-cart/tasks/WP01-store.md", "planned", "pondering"],
  },
  superpowers: {
    files: {
      "docs/superpowers/plans/2026-01-05-dates.md":
        "# Dates\n### Task 1: Parse\n- [x] Write it\n### Task 2: Print\n- [ ] Write it\n",
    },
  },
  taskmaster: {
    files: {
      ".taskmaster/tasks/tasks.json": JSON.stringify({
        master: { tasks: [{ id: 1, title: "Pay", status: "pending", dependencies: [] }] },
      }),
    },
    status: [".taskmaster/tasks/tasks.json", "pending", "pondering"],
  },
};
