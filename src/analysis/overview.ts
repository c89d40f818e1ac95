import { markdownFromRst } from "../markdown/from-rst.js";
import { type Introduction, introductionOf } from "../markdown/introduction.js";
import { shorten } from "../support/text.js";
import type { Inventory } from "./inventory.js";
import { licenseOf } from "./license.js";
import type { FoundPackage } from "./packages.js";
import type { Report } from "./report.js";

/** What project generators write, which says nothing about the project. */
const BOILERPLATE =
  /^(?:add your description here|a new flutter (?:project|application)|the (?:skeleton application for the )?laravel framework|demo project for spring boot|a tauri app|this template (?:provides|should help)|this is a next\.js project bootstrapped|this project (?:was bootstrapped|was generated|is a starting point)|a progressive node\.js framework|nest framework typescript starter|laravel is a web application framework|todo\W*$|todo:|[#<![])/i;
const BOILERPLATE_TITLE = /^(?:welcome to your .{1,30} (?:project|app)|run and deploy your|astro starter kit)/i;

export async function overviewOf(
  inventory: Inventory,
  packages: FoundPackage[],
  folderName: string,
): Promise<Report["overview"]> {
  const atRoot = packages.filter(({ dir }) => !dir);
  const described = atRoot.find(
    ({ name, description }) => description && description !== name && !BOILERPLATE.test(description),
  );
  const readme = described?.name ? {} : await readReadme(inventory);
  const fromReadme =
    BOILERPLATE.test(readme.description ?? "") || BOILERPLATE_TITLE.test(readme.title ?? "") ? {} : readme;
  const description = described?.description ?? fromReadme.description ?? "";
  return {
    title: shorten(described?.name ?? fromReadme.title ?? atRoot.find(({ name }) => name)?.name ?? folderName, 200),
    description: shorten(description.replace(/\s+/g, " "), 600),
    license: await licenseOf(inventory, atRoot),
  };
}

async function readReadme(inventory: Inventory): Promise<Introduction> {
  const places = [
    /^readme\.(?:md|markdown|mdx)$/i,
    /^readme(?:\.(?:rst|txt))?$/i,
    /^readme[._-].*\.(?:md|rst)$/i,
    /^(?:\.github|docs)\/readme\.(?:md|rst)$/i,
  ];
  const path = places.flatMap((place) => inventory.matching(place))[0];
  if (!path) return {};
  const text = await inventory.peek(path, 65_536);
  if (/\.(?:md|markdown|mdx)$/i.test(path)) return introductionOf(text);
  // In plain text, a short first line on its own is the title.
  return introductionOf(markdownFromRst(text).replace(/^([\p{L}\p{N}][^\n]{0,58}[^\n.])\n\n(?=\S)/u, "# $1\n\n"));
}
