import { unique } from "../support/collections.js";
import type { Inventory } from "./inventory.js";
import { languageShares } from "./languages.js";
import { type FoundPackage, recognised } from "./packages.js";
import type { Component } from "./programs.js";
import type { Report } from "./report.js";

const COMPOSE_FILE = /(?:^|\/)(?:docker-)?compose(?:[.-][\w.-]+)?\.ya?ml$/;

const TOOLS_BY_FILE: Record<string, RegExp> = {
  Docker: /(?:^|\/)(?:Dockerfile(?:\.[\w-]+)?|Containerfile|[\w.-]+\.Dockerfile)$/,
  "Docker Compose": COMPOSE_FILE,
  "GitHub Actions": /^\.github\/workflows\/[^/]+\.ya?ml$/,
  "GitLab CI": /^\.gitlab-ci\.yml$/,
  CircleCI: /^\.circleci\/config\.yml$/,
  "Azure Pipelines": /^azure-pipelines\.ya?ml$/,
  "Travis CI": /^\.travis\.yml$/,
  Jenkins: /^Jenkinsfile$/,
  Make: /^(?:GNUm|[mM])akefile$/,
  CMake: /^CMakeLists\.txt$/,
  just: /^[jJ]ustfile$/,
  Terraform: /\.tf$/,
  Helm: /(?:^|\/)Chart\.yaml$/,
  "pre-commit": /^\.pre-commit-config\.yaml$/,
  ESLint: /(?:^|\/)(?:eslint\.config\.\w+|\.eslintrc(?:\.\w+)?)$/,
  Biome: /(?:^|\/)biome\.jsonc?$/,
  Prettier: /(?:^|\/)\.prettierrc(?:\.\w+)?$/,
  Ruff: /(?:^|\/)\.?ruff\.toml$/,
  "golangci-lint": /(?:^|\/)\.golangci\.\w+$/,
  Clippy: /(?:^|\/)\.?clippy\.toml$/,
  RuboCop: /(?:^|\/)\.rubocop\.yml$/,
  SwiftLint: /(?:^|\/)\.swiftlint\.yml$/,
};

const ANY_TOOL_FILE = new RegExp(
  Object.values(TOOLS_BY_FILE)
    .map(({ source }) => source)
    .join("|"),
);

/** By the image of a Compose service, or the provider of a Prisma schema. */
const DATA_STORES: Record<string, RegExp> = {
  PostgreSQL: /^(?:postgres|postgresql|postgis|pgvector|timescaledb)$/,
  MySQL: /^mysql(?:-server)?$/,
  MariaDB: /^mariadb$/,
  SQLite: /^sqlite$/,
  MongoDB: /^mongo(?:db)?$/,
  Redis: /^redis(?:-stack)?$/,
  Elasticsearch: /^elasticsearch$/,
  RabbitMQ: /^rabbitmq$/,
  Kafka: /^(?:cp-)?kafka$/,
  Qdrant: /^qdrant$/,
  MinIO: /^minio$/,
};

export async function stackOf(
  inventory: Inventory,
  packages: FoundPackage[],
  components: Component[],
): Promise<Report["stack"]> {
  const shares = await languageShares(inventory);
  const files = [...inventory.ownMatching(ANY_TOOL_FILE), ...inventory.matching(/^\.(?:github\/workflows|circleci)\//)];
  const hasFile = (pattern: RegExp): boolean => files.some((path) => pattern.test(path));
  return {
    languages: shares.filter(({ percent }) => percent >= 1).map(({ name }) => name),
    frameworks: unique([
      ...components.flatMap(({ frameworks }) => frameworks ?? []),
      ...packages.flatMap((found) => recognised(found, found.ecosystem.frameworks)),
      ...(await dataStores(inventory)),
    ]),
    tools: unique([
      ...packages.flatMap(({ tools }) => tools ?? []),
      ...Object.keys(TOOLS_BY_FILE).filter((tool) => hasFile(TOOLS_BY_FILE[tool] as RegExp)),
      ...packages.flatMap((found) => recognised(found, found.ecosystem.tools)),
    ]),
    language_shares: shares,
  };
}

async function dataStores(inventory: Inventory): Promise<string[]> {
  const names: string[] = [];
  for (const path of [...inventory.ownMatching(COMPOSE_FILE), ...inventory.ownMatching(/\.prisma$/)].slice(0, 20)) {
    const text = await inventory.peek(path, 65_536);
    for (const [, name = ""] of text.matchAll(/^[ \t]{1,20}(?:image:|provider {1,9}=) {1,9}["']?([\w./-]+)/gm))
      names.push(name.split("/").at(-1) as string);
  }
  return Object.keys(DATA_STORES).filter((store) => names.some((name) => DATA_STORES[store]?.test(name)));
}
