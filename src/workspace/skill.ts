import analyzeCommand from "../../skills/commands/ctx.analyze.md";
import nextCommand from "../../skills/commands/ctx.next.md";
import reviewCommand from "../../skills/commands/ctx.review.md";
import scanCommand from "../../skills/commands/ctx.scan.md";
import skill from "../../skills/ctx/SKILL.md";
import type { Scaffold } from "./init.js";

export const SKILL_SCAFFOLD: Scaffold = {
  ".claude/skills/ctx/SKILL.md": skill,
  ".claude/commands/ctx.scan.md": scanCommand,
  ".claude/commands/ctx.analyze.md": analyzeCommand,
  ".claude/commands/ctx.next.md": nextCommand,
  ".claude/commands/ctx.review.md": reviewCommand,
};
