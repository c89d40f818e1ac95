import type { EntryPoint } from "../report.js";
import type { Ecosystem, PackageFolder } from "./ecosystem.js";
import { declaredCommands, dependenciesIn, json, type Table, table, text, texts } from "./values.js";

const LOCK_FILES = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "Yarn",
  "bun.lock": "Bun",
  "bun.lockb": "Bun",
  "pnpm-workspace.yaml": "pnpm",
};

export const javascript: Ecosystem = {
  name: "JavaScript",
  manifest: /(?:^|\/)package\.json$/,
  read(source, folder) {
    const data = json(source);
    const manager = managerOf(text(data.packageManager), folder);
    const entries = (type: EntryPoint["type"], files: unknown): EntryPoint[] =>
      texts(files).map((file) => ({ type, file: sourceOf(file, folder) }));
    const exported = table(data.exports)["."] ?? data.exports;
    return {
      name: text(data.name),
      description: text(data.description),
      license: text(data.license) ?? text(table(data.license).type),
      dependencies: [
        ...[data.dependencies, data.optionalDependencies, data.peerDependencies].flatMap((group) =>
          dependenciesIn(group, false),
        ),
        ...dependenciesIn(data.devDependencies, true),
      ],
      entryPoints: [
        ...entries("cli", text(data.bin) ?? Object.values(table(data.bin))),
        ...entries("main", data.main),
        ...entries("library", text(exported) ?? table(exported).import ?? table(exported).default ?? data.module),
        ...entries("main", filesStartedBy(table(data.scripts))),
      ],
      commands: declaredCommands(
        `${manager.toLowerCase()} run`,
        Object.keys(table(data.scripts)).filter((name) => !/no test specified/.test(String(table(data.scripts)[name]))),
      ),
      tools: [manager],
    };
  },
  conventions: [
    { type: "main", path: /^(?:src\/)?(?:index|main|server|app|cli)\.[cm]?[jt]sx?$/ },
    { type: "main", path: /^src\/(?:backend|frontend|server|client)\/(?:index|main|server)\.[cm]?[jt]sx?$/ },
    {
      type: "web",
      path: /^(?:(?:src\/)?(?:app\/(?:layout|root)\.[jt]sx|pages\/(?:_app\.[jt]sx|index\.(?:astro|vue))|routes\/\+layout\.svelte)|index\.html)$/,
    },
  ],
  testFiles: /(?:\.(?:test|spec|cy|e2e-spec)|_test)\.[cm]?[jt]sx?$/,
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

function managerOf(declared: string | undefined, folder: PackageFolder): string {
  const named = Object.values(LOCK_FILES).find((name) => declared?.startsWith(`${name.toLowerCase()}@`));
  if (named || folder.has("package-lock.json")) return named ?? "npm";
  return Object.entries(LOCK_FILES).find(([file]) => folder.hasHereOrAbove(file))?.[1] ?? "npm";
}

/** `dist/cli.js` is rarely checked in, and the file to open is `src/cli.ts`. */
function sourceOf(file: string, folder: PackageFolder): string {
  const path = file.replace(/^\.\//, "");
  const stem = path.replace(/^(?:dist|build|lib|out)\/(?:src\/)?/, "src/").replace(/\.[cm]?js$/, "");
  return [path, ...[".ts", ".tsx", ".mts", ".js"].map((ending) => stem + ending)].find(folder.has) ?? path;
}
