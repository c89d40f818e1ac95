import type { Tool } from "./tool.js";

export const gsd: Tool = { package: "@opengsd/gsd-core", environment: {}, scenarios: {} };
