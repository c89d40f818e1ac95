import type { Folder } from "../folder.js";
import type { EntryPoint } from "../report.js";
import type { Ecosystem } from "./ecosystem.js";
import { javascriptUsage } from "./javascript-usage.js";
import { managerOf, sourceOf, withCatalogVersions } from "./node-packages.js";
import { filesStartedBy, scriptCommands } from "./node-scripts.js";
import { dependenciesIn, json, type Table, table, text, texts } from "./values.js";

export const javascript: Ecosystem = {
  name: "JavaScript",
  manifest: /package\.json$/,
  async read(source, folder) {
    const data = json(source);
    const manager = await managerOf(data, folder);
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
      commands: scriptCommands(table(data.scripts), manager, folder),
      executables: text(data.bin) ? texts(text(data.name)?.split("/").at(-1)) : Object.keys(table(data.bin)),
      isLibrary: isLibrary(data, folder),
      tools: [manager],
      // A member of a workspace may leave its framework to the root's dependencies.
      signs: texts(/^(nuxt|next|astro|expo) /.exec(text(table(data.scripts).dev) ?? "")?.[1]),
    };
  },
  usage: javascriptUsage,
  needsNoManifest: true,
  buildsWithDevDependencies: true,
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

/** `npm init` writes "main" for every package, so that alone shows little. */
function isLibrary(data: Table, folder: Folder): boolean {
  if (!data.name) return false;
  if (data.exports || data.types || data.typings) return true;
  const main = text(data.main ?? (data.files && "index.js"))?.match(/^(?:\.\/)?(?:index|lib|src|dist)\b.*/)?.[0];
  return (
    main !== undefined &&
    !data.private &&
    !table(data.scripts).start &&
    !table(data.scripts).dev &&
    folder.has(sourceOf(main, folder))
  );
}
