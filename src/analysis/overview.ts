import { introductionOf } from "../markdown/introduction.js";
import { shorten } from "../support/text.js";
import type { Inventory } from "./inventory.js";
import { licenseOf } from "./license.js";
import type { FoundPackage } from "./packages.js";
import { readmeOf } from "./readme.js";
import type { Report } from "./report.js";
import { statedPurpose } from "./stated-purpose.js";

/** What project generators write, which says nothing about the project. */
const BOILERPLATE =
  /^(?:add your description here|a new flutter (?:project|application)|the (?:skeleton application for the )?laravel framework|demo project for spring boot|a tauri app|this template (?:provides|should help)|this is an? (?:next\.js|expo|plasmo extension|new react native) project|this project (?:was bootstrapped|was generated|is a starting point|uses quarkus)|a progressive node\.js framework|nest framework typescript starter|laravel is a web application framework|look at the nuxt|everything you need to build a svelte|to start your phoenix server|this readme would normally document|this website is built using docusaurus|todo\W*$|todo:|[#<![])/i;
const BOILERPLATE_TITLE =
  /^(?:welcome to your .{1,30} (?:project|app)|run and deploy your|astro starter kit|getting started with create react app|react \+ (?:typescript \+ )?vite)/i;
const GENERATOR_NAME =
  /^(?:laravel\/(?:laravel|[\w-]+-starter-kit)|symfony\/skeleton|vite_react_shadcn_ts|vite-(?:project|react-typescript-starter)|my-(?:v0-project|app)|rest-express|nuxt-app|temp[-_][\w-]+)$/;

export async function overviewOf(
  inventory: Inventory,
  packages: FoundPackage[],
  folderName: string,
): Promise<Report["overview"]> {
  const atRoot = packages.filter(({ dir, name, isStale }) => !dir && !isStale && !GENERATOR_NAME.test(name ?? ""));
  const described = atRoot.find(isDescribed);
  const readme = await readmeOf(inventory);
  const introduction = described?.name ? {} : introductionOf(readme.slice(0, 65_536));
  const isGenerated =
    BOILERPLATE.test(introduction.description ?? "") || BOILERPLATE_TITLE.test(introduction.title ?? "");
  const fromReadme = isGenerated ? {} : introduction;
  const [only] = packages.length === 1 ? packages.filter(isDescribed) : [];
  const description =
    described?.description ?? fromReadme.description ?? (await statedPurpose(inventory)) ?? only?.description ?? "";
  return {
    title: shorten(described?.name ?? fromReadme.title ?? atRoot.find(({ name }) => name)?.name ?? folderName, 200),
    description: shorten(description.replace(/\s+/g, " "), 600),
    license: await licenseOf(inventory, atRoot, isGenerated ? "" : readme),
  };
}

function isDescribed({ name, description }: FoundPackage): boolean {
  return description !== undefined && description !== name && !BOILERPLATE.test(description);
}
