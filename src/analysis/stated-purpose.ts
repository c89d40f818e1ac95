import { introductionOf } from "../lists/markdown/introduction.js";
import type { Inventory } from "./inventory.js";

const PRODUCT_DOCUMENT =
  /^(?:\.kiro\/steering\/product|\.planning\/PROJECT|\.agent-os\/product\/mission|conductor\/product|openspec\/project|(?:docs?\/|\.taskmaster\/docs\/)?(?:prd|product|product-brief|brief|vision))\.md$/i;
const INSTRUCTIONS = /^(?:AGENTS|CLAUDE|GEMINI|\.claude\/CLAUDE|\.github\/copilot-instructions)\.md$/;
const CONSTITUTION = /^(?:(?:\.specify\/)?memory\/|\.specify\/|specs\/|docs\/)?constitution\.md$/i;
const ANY = new RegExp([PRODUCT_DOCUMENT, INSTRUCTIONS, CONSTITUTION].map(({ source }) => source).join("|"), "i");

const ABOUT_HEADING =
  /^#{1,3} [^\p{L}\n]{0,8}(?:(?:(?:project|product|repository|executive) )?(?:overview|purpose|summary|description|mission|vision|pitch|identity|context)|(?:core|initial) concept|core value|about|project|preamble|what (?:this|it) is|what is this|(?:项目|專案|产品)?(?:概述|简介|簡介)|(?:プロジェクト)?概要|(?:프로젝트 )?개요)[^\p{L}\n]{0,8}$/gimu;
/** Text about the document itself, or a template's placeholder. */
const NOT_ABOUT_THE_PRODUCT =
  /^(?:this (?:file|document|constitution|guide|prd)|these |auto-generated|you are|\[)|\b(?:MUST|SHALL)\b/i;

/** What the project is for, from the documents that were written for its agents. Their other text is rules, so a heading must announce it. */
export async function statedPurpose(inventory: Inventory): Promise<string | undefined> {
  const candidates = inventory.matching(ANY);
  for (const place of [PRODUCT_DOCUMENT, INSTRUCTIONS, CONSTITUTION]) {
    for (const path of candidates.filter((path) => place.test(path))) {
      const text = (await inventory.peekProse(path, 32_768)).replace(/<!--[\s\S]*?(?:-->|$)/g, "");
      const sections = [...text.matchAll(ABOUT_HEADING)]
        .slice(0, 3)
        .map(({ 0: heading, index }) => text.slice(index + heading.length).split(/^#{1,2} /m, 1)[0] as string);
      // Without a heading, only a sentence such as "Tide is a planner" will do.
      const opening = /^[^\n#]{1,60}? is an? .*(?:\n.+)*/m.exec(text.split(/^#{2,} /m, 1)[0] as string)?.[0] ?? "";
      const description = [...sections, opening].map(productIn).find(Boolean);
      if (description) return description;
    }
  }
  return undefined;
}

function productIn(markdown: string): string | undefined {
  const { description } = markdown.trim() ? introductionOf(markdown) : {};
  return description && !NOT_ABOUT_THE_PRODUCT.test(description) ? description : undefined;
}
