import type { Tool } from "./tool.js";

export const bmad: Tool = { package: "bmad-method", environment: {}, scenarios: {} };
