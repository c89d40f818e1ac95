import { introductionOf } from "../lists/markdown/introduction.js";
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
  /^(?:welcome to your .{1,30} (?:project|app)|run and deploy your|astro starter kit|getting started with create react app|react \+ (?:typescript \+ )?vite|elysia with bun runtime|codeigniter \d application starter|nuxt (?:\d )?minimal starter|cakephp application skeleton|turborepo starter|vue 3 \+ (?:typescript \+ )?vite|tauri \+ \w+)/i;
const GENERATOR_NAME =
  /^(?:laravel\/(?:laravel|[\w-]+-starter-kit)|symfony\/skeleton|vite_react_shadcn_ts|vite-(?:project|react-typescript-starter)|my-(?:v0-project|app)|rest-express|nuxt-app|temp[-_][\w-]+)$/;
/** A question or a greeting: "Why another one?", "👋 Welcome to Tide". */
const NO_NAME =
  /[?？]\P{L}*$|^\P{L}*(?:(?:welcome|hello|hi|hey|greetings|bienvenid[oa]s?|bienvenue|bem-vindos?|willkommen|(?:what|why|how|who)(?:'s| is| are| to| do| does| use| another))(?![\p{L}\p{N}-])|欢迎|歡迎|ようこそ|привет|добро пожаловать)/iu;
const TEMPLATE_WORD = /starter|skeleton|boilerplate|template|scaffold/i;

export async function overviewOf(
  inventory: Inventory,
  packages: FoundPackage[],
  folderName: string,
): Promise<Report["overview"]> {
  const own = packages.filter((found) => !isFromTemplate(found, folderName));
  const atRoot = own.filter(({ dir, isStale }) => !dir && !isStale);
  const described = atRoot.find(isDescribed);
  const readme = await readmeOf(inventory);
  const introduction = described?.name ? {} : introductionOf(readme.slice(0, 65_536));
  const isGenerated =
    BOILERPLATE.test(introduction.description ?? "") || BOILERPLATE_TITLE.test(introduction.title ?? "");
  const fromReadme = isGenerated ? {} : introduction;
  const [only] = packages.length === 1 ? own.filter(isDescribed) : [];
  const description =
    described?.description ?? fromReadme.description ?? (await statedPurpose(inventory)) ?? only?.description ?? "";
  const heading = NO_NAME.test(fromReadme.title ?? "") ? undefined : fromReadme.title;
  return {
    title: shorten(described?.name ?? heading ?? atRoot.find(({ name }) => name)?.name ?? folderName, 200),
    description: shorten(description.replace(/\s+/g, " "), 600),
    license: await licenseOf(inventory, atRoot, isGenerated ? "" : readme),
  };
}

function isDescribed({ name, description }: FoundPackage): boolean {
  return description !== undefined && description !== name && !BOILERPLATE.test(description);
}

/** A project keeps the manifest of the template that it began as. A template itself is named after its manifest. */
function isFromTemplate({ name = "", dependencies, programs }: FoundPackage, folderName: string): boolean {
  if (GENERATOR_NAME.test(name)) return true;
  if (
    programs?.some(({ kind }) => kind === "library") ||
    TEMPLATE_WORD.test(folderName) ||
    name.split("/").at(-1) === folderName
  )
    return false;
  // "cakephp/app" requires "cakephp/cakephp".
  const vendor = /^[\w-]+\//.exec(name)?.[0];
  return TEMPLATE_WORD.test(name) || dependencies.some((needed) => vendor && needed.name.startsWith(vendor));
}
