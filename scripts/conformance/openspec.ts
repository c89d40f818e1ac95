import type { Tool } from "./tool.js";

export const openspec: Tool = { package: "@fission-ai/openspec", environment: {}, scenarios: {} };
