import { MANAGER_NAMES, packageManagerOf } from "../commands/package-manager.js";
import { fromTool } from "../commands/tools.js";
import type { Folder } from "../folder.js";
import type { EntryPoint, ProgramKind } from "../report.js";
import type { Ecosystem, LocalProgram } from "./ecosystem.js";
import { installed, library } from "./ecosystem.js";
import { sourceOf, withCatalogVersions } from "./node-packages.js";
import { dependenciesIn, json, type Table, table, text, texts } from "./values.js";

/** By the command that a `dev` or `start` script begins with. */
const PROGRAMS: [command: RegExp, kind: ProgramKind, platform: string][] = [
  [/^electron(?:-vite|-forge)?\b/, "desktop app", "Electron"],
  [/^expo start\b/, "mobile app", "Expo"],
  [/^react-native start\b/, "mobile app", "React Native"],
  [/^wxt\b/, "browser extension", "WXT"],
  [/^plasmo dev\b/, "browser extension", "Plasmo"],
  [/^ray develop\b/, "plugin", "Raycast"],
  [/^docusaurus start\b/, "website", "Docusaurus"],
  [/^vitepress dev\b/, "website", "VitePress"],
  [/^astro dev\b/, "website", "Astro"],
  [/^next (?:dev|start)\b/, "web app", "Next.js"],
  [/^nux[ti] dev\b/, "web app", "Nuxt"],
  [/^ng serve\b/, "web app", "Angular"],
  [/^react-router dev\b/, "web app", "React Router"],
  [/^react-scripts start\b/, "web app", "React"],
  [/^nest start\b/, "service", "NestJS"],
  [/^wrangler dev\b/, "service", "Cloudflare Workers"],
];

export const javascript: Ecosystem = {
  name: "JavaScript",
  manifest: /package\.json$/,
  async read(source, folder) {
    const data = json(source);

    const entries = (type: EntryPoint["type"], files: unknown): EntryPoint[] =>
      texts(files).map((file) => ({ type, file: sourceOf(file, folder) }));
    const exported = table(data.exports)["."] ?? data.exports;
    return {
      name: text(data.name),
      description: text(data.description),
      license: text(data.license) ?? text(table(data.license).type),
      dependencies: await withCatalogVersions(
        [
          ...[data.dependencies, data.optionalDependencies, data.peerDependencies].flatMap((group) =>
            dependenciesIn(group, false),
          ),
          ...dependenciesIn(data.devDependencies, true),
        ],
        folder,
      ),
      entryPoints: [
        ...entries("cli", text(data.bin) ?? Object.values(table(data.bin))),
        ...entries("main", data.main),
        ...entries("library", text(exported) ?? table(exported).import ?? table(exported).default ?? data.module),
        ...entries("main", filesStartedBy(table(data.scripts))),
      ],
      programs: declaredPrograms(data, folder),
      tools: texts(MANAGER_NAMES[await packageManagerOf(folder)]),
      // A member of a workspace may leave its framework to the root's dependencies.
      signs: texts(/^(nuxt|next|astro|expo) /.exec(text(table(data.scripts).dev) ?? "")?.[1]),
    };
  },

  needsNoManifest: true,

  conventions: [
    { type: "main", path: /^(?:src\/)?entrypoints\/(?:background|content)(?:\/index)?\.[jt]sx?$/ },
    {
      type: "main",
      path: /^(?:src\/)?(?:index|main|server|app|cli)\.[cm]?[jt]sx?$|^(?:App|(?:src\/)?app\/_layout)\.[jt]sx?$/,
    },
    { type: "main", path: /^src\/(?:backend|frontend|server|client|main)\/(?:index|main|server)\.[cm]?[jt]sx?$/ },
    {
      type: "web",
      path: /^(?:(?:src\/)?(?:app\/(?:\[\w+\]\/)?(?:layout|root)\.[jt]sx?|(?:app\/)?app\.vue|pages\/(?:_app\.[jt]sx|index\.(?:astro|vue))|routes\/\+layout\.svelte)|index\.html)$/,
    },
  ],
  testFiles:
    /(?:\.(?:test|spec|cy|e2e-spec)|_test)\.[cm]?[jt]sx?$|(?:^|\/)scripts\/test-(?!(?:setup|utils?|helpers?|runner|all)\.)[^/]+\.[cm]?[jt]s$/,
  testsByContent: {
    path: /(?:^|\/)(?:__tests__|tests?|spec|e2e)\/.*\.[cm]?[jt]sx?$/,
    holds: /^(?:await )?(?:describe|it|test|suite)(?:\.\w+)?\(/m,
  },
  builtInTests: { "node:test": /["']node:test["']/, "bun test": /["']bun:test["']/, "deno test": /\bDeno\.test\(/ },
  frameworks: {
    "Next.js": "next",
    Nuxt: "nuxt",
    SvelteKit: "@sveltejs/kit",
    Remix: "@remix-run/react",
    "React Router": "@react-router/dev",
    "TanStack Start": "@tanstack/react-start",
    VitePress: "vitepress",
    Eleventy: "@11ty/eleventy",
    Astro: "astro",
    Gatsby: "gatsby",
    Docusaurus: "@docusaurus/core",
    Expo: "expo",
    "React Native": "react-native",
    React: "react",
    Vue: "vue",
    Svelte: "svelte",
    Angular: "@angular/core",
    Solid: "solid-js",
    Preact: "preact",
    Lit: "lit",
    Electron: "electron",
    Tauri: "@tauri-apps/api",
    Capacitor: "@capacitor/core",
    Phaser: "phaser",
    "discord.js": "discord.js",
    grammY: "grammy",
    Telegraf: "telegraf",
    Elysia: "elysia",
    NestJS: "@nestjs/core",
    Express: "express",
    Fastify: "fastify",
    Koa: "koa",
    Hono: "hono",
    tRPC: "@trpc/server",
    GraphQL: "graphql",
    "Tailwind CSS": "tailwindcss",
    Prisma: "prisma @prisma/client",
    Drizzle: "drizzle-orm",
    TypeORM: "typeorm",
    Sequelize: "sequelize",
    PostgreSQL: "pg postgres @neondatabase/serverless @vercel/postgres",
    MySQL: "mysql mysql2",
    SQLite: "sqlite3 better-sqlite3",
    MongoDB: "mongodb mongoose",
    Redis: "redis ioredis @upstash/redis",
    DynamoDB: "@aws-sdk/client-dynamodb",
    Supabase: "@supabase/supabase-js",
    Firebase: "firebase firebase-admin",
    "MCP SDK": "@modelcontextprotocol/sdk @modelcontextprotocol/server",
    LangChain: "langchain @langchain/core",
  },
  testFrameworks: {
    Vitest: "vitest",
    Jest: "jest ts-jest jest-expo",
    Mocha: "mocha ts-mocha",
    Jasmine: "jasmine jasmine-core",
    AVA: "ava",
    tap: "tap",
    Playwright: "@playwright/test",
    Cypress: "cypress",
  },
  coverage: { "Vitest coverage": "@vitest/coverage-*", c8: "c8", nyc: "nyc" },
  tools: {
    Vite: "vite",
    webpack: "webpack",
    esbuild: "esbuild",
    Rollup: "rollup",
    Turborepo: "turbo",
    Nx: "nx",
    ESLint: "eslint",
    Biome: "@biomejs/biome",
    Oxlint: "oxlint",
    Prettier: "prettier",
    Stylelint: "stylelint",
    Storybook: "storybook",
    husky: "husky",
  },
};

function declaredPrograms(data: Table, folder: Folder): LocalProgram[] {
  if (table(data.engines).vscode) {
    const usage = "Build it, and start VS Code with --extensionDevelopmentPath set to this folder";
    return [{ kind: "editor extension", platform: "VS Code", usage }];
  }
  const name = text(data.name);
  const commands = installed("Node.js", text(data.bin) ? texts(name?.split("/").at(-1)) : Object.keys(table(data.bin)));
  // `npm init` writes "main" for every package, so that shows nothing.
  const isLibrary = name && (data.exports || ((data.types || data.typings) && !data.bin));
  const { dev, start } = table(data.scripts);
  const starts = texts([dev, start]).map((script) => fromTool(script.slice(0, 300)));
  const [, kind, platform] = PROGRAMS.find(([command]) => starts.some((script) => command.test(script))) ?? [];
  if (kind) return [{ kind, platform }, ...commands];
  if (data.main && table(data.devDependencies).electron) return [{ kind: "desktop app", platform: "Electron" }];
  const hasPage = folder.has("index.html") || folder.has("src/app.html");
  const isServed = !isLibrary && hasPage && starts.some((script) => /^vite(?: dev| -|$)/.test(script));
  return [
    ...(isServed ? [{ kind: "web app" as const, platform: "Vite" }] : []),
    ...commands,
    ...library("JavaScript", name, isLibrary && !data.private),
  ];
}

/** "dev": "tsx watch src/backend/server.ts" */
function filesStartedBy(scripts: Table): string[] {
  return Object.entries(scripts)
    .filter(([name]) => /^(?:start|dev|serve)(?::|$)/.test(name))
    .flatMap(
      ([, command]) =>
        text(command)
          ?.split("&&")
          .at(-1)
          ?.split(/[\s"']+/) ?? [],
    )
    .filter((word) => /\.[cm]?[jt]sx?$/.test(word) && !/config|(?:^|\/)scripts?\//.test(word));
}
