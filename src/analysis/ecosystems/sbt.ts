import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { hasTestFiles } from "./ecosystem.js";

export const sbt: Ecosystem = {
  name: "sbt",
  manifest: /build\.sbt$/,
  async read(source, folder) {
    const code = codeLines(`${source}\n${await folder.peek("project/Dependencies.scala")}`, "//")
      .join("\n")
      .replace(/[ \t]+/g, " ");
    const values = new Map([...code.matchAll(/\bval (\w+) = "([^"\n]*)"/g)].map(([, name, value]) => [name, value]));
    const literalOf = (written = ""): string | undefined =>
      written.startsWith('"') ? written.slice(1, -1) : values.get(written);
    const setting = (key: string): string | undefined =>
      literalOf(new RegExp(`\\b${key} := ("[^"\\n]*"|\\w+)`).exec(code)?.[1]);
    // "org.typelevel" %% "cats-core" % catsVersion % Test
    const modules = code.matchAll(/"([\w.-]+)" ?%{1,3} ?"([\w.-]+)" ?% ?("[^"\n]*"|[\w.]+)( ?% ?"?[Tt]est)?/g);
    return {
      name: setting("name"),
      description: setting("description"),
      dependencies: [...modules].map(([, group, artifact, version, scope]) => ({
        name: `${group}:${artifact}`,
        version: literalOf(version) ?? null,
        dev: Boolean(scope),
      })),
      signs: /enablePlugins\([^()]*Play(?:Scala|Java)/.test(code) ? ["play"] : [],
      defaults: folder.above("build.sbt")
        ? {}
        : { build: "sbt compile", test: hasTestFiles(folder, sbt) && "sbt test" },
      tools: ["sbt"],
    };
  },
  conventions: [
    {
      type: "main",
      path: /^src\/main\/.*(?:Main|App|Server|Cli|Launcher)\.(?:scala|java)$/,
      holds: /\b(?:def|void) main\(|^@main\b|\bextends (?:App|IOApp|ZIOAppDefault)\b/m,
    },
  ],
  testFiles: /(?:^|\/)(?:src\/)?test\/.*(?:Tests?|Spec|Suite)\.scala$/,
  frameworks: {
    Play: "play",
    Scalatra: "org.scalatra:*",
    http4s: "org.http4s:*",
    Akka: "com.typesafe.akka:*",
    ZIO: "dev.zio:*",
    "Cats Effect": "org.typelevel:cats-effect",
    Spark: "org.apache.spark:*",
    PostgreSQL: "org.postgresql:*",
    H2: "com.h2database:h2",
  },
  testFrameworks: {
    ScalaTest: "org.scalatest:* org.scalatra:scalatra-scalatest*",
    MUnit: "org.scalameta:munit*",
    specs2: "org.specs2:*",
  },
};
