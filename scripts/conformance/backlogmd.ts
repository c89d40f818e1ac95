import type { Tool } from "./tool.js";

export const backlogmd: Tool = { package: "backlog.md", environment: {}, scenarios: {} };
