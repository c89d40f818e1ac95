import type { Tool } from "./tool.js";

export const taskmaster: Tool = { package: "task-master-ai", environment: {}, scenarios: {} };
