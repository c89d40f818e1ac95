import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { programOrLibrary } from "./kinds.js";
import { standardCommands } from "./values.js";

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
      isLibrary:
        /\b(?:publishTo|crossScalaVersions|scmInfo|developers) ?[:+]/.test(code) ||
        (await folder.peek("project/plugins.sbt")).includes("sbt-ci-release"),
      tools: ["sbt"],
    };
  },
  usage(component) {
    const canStart = component.uses("play") || component.entryPoints.length > 0;
    const isServlet = component.folder.has("src/main/webapp/WEB-INF/web.xml");
    if (component.folder.above("build.sbt")) return {};
    return {
      programs: programOrLibrary(component, "Scala", canStart || isServlet),
      commands: standardCommands({
        build: "sbt compile",
        run: canStart && !isServlet && "sbt run",
        test: component.hasTests && "sbt test",
      }),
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
