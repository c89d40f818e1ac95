import type { Dependency } from "../report.js";
import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { hasTestFiles, library } from "./ecosystem.js";

const DEV_GROUP = /\bgroups?\b.{0,40}\b(?:development|test)\b/;

export const ruby: Ecosystem = {
  name: "Ruby",
  manifest: /(?:Gemfile|[^/]+\.gemspec)$/,
  read(source, folder, fileName) {
    const lines = codeLines(source.replace(/^=begin\b[\s\S]*?(?:^=end\b|$(?![\s\S]))/gm, ""), "#");
    const dependencies: Dependency[] = [];
    /** For each open block, whether it is a development group. */
    const blocks: boolean[] = [];
    for (const line of lines.flatMap((statements) => statements.split(/ ?; ?/))) {
      const isDev = (blocks.at(-1) ?? false) || (DEV_GROUP.test(line) && !line.includes("production"));
      if (/\bdo(?: \|[^|]*\|)?$|^(?:if|unless|case|begin)\b/.test(line)) blocks.push(isDev);
      else if (/^end\b/.test(line)) blocks.pop();
      const [, verb, name, rest = ""] =
        /(?:^|\{ ?)(gem|\w+\.add_\w*dependency)[ (]+["']([^"']+)["'](.*)/.exec(line) ?? [];
      const versions = [...rest.matchAll(/, ?["']([<>=~!\d][^"']*)["']/g)].map((match) => match[1]);
      if (name)
        dependencies.push({ name, version: versions.join(", ") || null, dev: isDev || /development/.test(verb ?? "") });
    }
    const field = (key: string): string | undefined =>
      new RegExp(`^\\w+\\.${key} +?= \\[?(["'])(.+?)\\1`, "m").exec(lines.join("\n"))?.[2];
    const isRails = fileName === "Gemfile" && folder.has("bin/rails") && folder.has("config.ru");
    const hasSpecs = folder.files(/^spec\/.*_spec\.rb$/).length > 0;
    return {
      name: field("name"),
      description: field("summary"),
      license: field("licenses?"),
      dependencies,
      entryPoints: [{ type: "library", file: `lib/${fileName.replace(/\.gemspec$/, "")}.rb` }],
      programs: isRails
        ? [{ kind: "web app", platform: "Rails" }]
        : library("Ruby", field("name"), fileName.endsWith(".gemspec")),
      defaults: {
        run: isRails && "bin/rails server",
        test: hasSpecs ? "bundle exec rspec" : isRails && hasTestFiles(folder, ruby) && "bin/rails test",
      },
      tools: ["Bundler"],
    };
  },
  conventions: [
    { type: "web", path: /^config\.ru$/ },
    { type: "cli", path: /^(?:bin\/rails|exe\/[^/.]+)$/ },
    { type: "main", path: /^(?:app|main)\.rb$/ },
  ],
  testFiles: /_(?:spec|test)\.rb$|(?:^|\/)test\/(?:.*\/)?test_(?!helper)[^/]+\.rb$/,
  builtInTests: { Minitest: /Minitest::|ActiveSupport::TestCase|ActionDispatch::IntegrationTest/ },
  frameworks: {
    Rails: "rails",
    Sinatra: "sinatra",
    Hanami: "hanami",
    Jekyll: "jekyll",
    Sidekiq: "sidekiq",
    PostgreSQL: "pg",
    MySQL: "mysql2 trilogy",
    SQLite: "sqlite3",
    MongoDB: "mongoid",
    Redis: "redis",
  },
  testFrameworks: { RSpec: "rspec rspec-*", Minitest: "minitest", Cucumber: "cucumber*" },
  coverage: { SimpleCov: "simplecov" },
  tools: { RuboCop: "rubocop rubocop-*", Standard: "standard", Brakeman: "brakeman" },
};
