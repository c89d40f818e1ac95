import type { Folder } from "../folder.js";
import type { ProgramKind } from "../report.js";
import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { hasTestFiles, library } from "./ecosystem.js";
import { JVM, wrapperOr } from "./jvm.js";
import { table, text, texts, toml } from "./values.js";

const CONFIGURATION =
  /(?:^|[{;] ?)(\w{0,30}(?:[iI]mplementation|[aA]pi|[cC]ompile(?:Only)?|[rR]untimeOnly|[aA]nnotationProcessor)|kapt|ksp)\b[ (]+(?:\w*[pP]latform\()?([^;}]*(?:\}["'])?)/g;
const PLUGIN =
  /(?:^|[{;] ?)(?:(?:id|apply plugin:)[ (]+["']([\w.-]+)|alias\((libs[\w.]+)|`?(jacoco|checkstyle|application|java-library|maven-publish)`?(?: ?[;}]|$))/g;
/** By the plugin that makes each, with the task that it adds to run it. */
const PROGRAMS: [plugin: string, kind: ProgramKind, platform: string, task: string][] = [
  ["org.jetbrains.intellij", "editor extension", "IntelliJ", "runIde"],
  ["org.jetbrains.intellij.platform", "editor extension", "IntelliJ", "runIde"],
  ["org.springframework.boot", "app", "Spring Boot", "bootRun"],
  ["io.quarkus", "app", "Quarkus", "quarkusDev"],
  ["compose desktop", "desktop app", "Compose", "run"],
  ["application", "app", "JVM", "run"],
];

export const gradle: Ecosystem = {
  ...JVM,
  name: "Gradle",
  manifest: /build\.gradle(?:\.kts)?$/,
  async read(source, folder) {
    const lines = codeLines(source.replace(/\(\n[ \t]*/g, "("), "//");
    const catalogue = await versionCatalogue(folder);
    const values = new Map(
      lines
        .map((line) => /^(?:val |def |ext\.)?(\w+) ?= ?["']([^"']*)["']/.exec(line))
        .map((match) => [match?.[1], match?.[2]]),
    );
    const dependencies = lines
      .flatMap((line) => [...line.matchAll(CONFIGURATION)])
      // implementation "a:b:1", "c:d:2"
      .flatMap(([, configuration = "", notations = ""]) =>
        notations.split(/(?<=["']), ?(?=["'])/).map((notation) => ({ configuration, notation })),
      )
      .flatMap(({ configuration, notation }) =>
        coordinatesOf(notation, catalogue).map((coordinates) => ({ configuration, coordinates })),
      )
      .flatMap(({ configuration, coordinates }) => {
        const [group, artifact, version] = coordinates.split(":");
        const expanded = version?.replace(/\$\{?(\w+)\}?/, (written, name) => values.get(name) ?? written);
        return artifact
          ? [{ name: `${group}:${artifact}`, version: expanded || null, dev: /test/i.test(configuration) }]
          : [];
      });
    const settings = (await folder.peek("settings.gradle.kts")) || (await folder.peek("settings.gradle"));
    const name = /^rootProject\.name ?= ?["']([^"']+)/m.exec(settings)?.[1];
    const signs = [
      ...lines
        .flatMap((line) => [...line.matchAll(PLUGIN)])
        .flatMap(([, id, alias, bare]) => id ?? bare ?? catalogue.get(alias ?? "") ?? []),
      ...(/^compose\.desktop \{/m.test(source) ? ["compose desktop"] : []),
    ];
    const applied = folder.hasFolder("src") ? signs : [];
    const [, kind, platform, task] = PROGRAMS.find(([plugin]) => applied.includes(plugin)) ?? [];
    const runner = wrapperOr("gradle", folder);
    const isTop = Boolean(settings) || !["settings.gradle", "settings.gradle.kts"].some((file) => folder.above(file));
    const isPlain = folder.files(/(?:^|\/)src\/commonTest\//).length === 0;
    return {
      name,
      // Indented, it would describe a task.
      description: /^description ?= ?["']([^"'\n]+)/m.exec(source)?.[1],
      dependencies,
      programs: kind
        ? [{ kind, platform }]
        : library(
            "JVM",
            name,
            ["java-library", "com.android.library"].some((plugin) => applied.includes(plugin)),
          ),
      defaults: {
        build: isTop && `${runner} build`,
        run: task && `${runner} ${task}`,
        test: isTop && hasTestFiles(folder, JVM) && `${runner} ${isPlain ? "test" : "allTests"}`,
      },
      tools: ["Gradle"],
      signs,
    };
  },
};

/** "group:artifact:version" from a string, from `group: "a", name: "b"`, or from `libs.some.alias`. A bundle has several. */
function coordinatesOf(notation: string, catalogue: Map<string, string[]>): string[] {
  if (/^group ?[:=]/.test(notation))
    return [[...notation.matchAll(/["']([^"']*)["']/g)].map((match) => match[1]).join(":")];
  return catalogue.get(/^libs[\w.]+/.exec(notation)?.[0] ?? "") ?? texts(/^["']([^"':]+:[^"']+)/.exec(notation)?.[1]);
}

/** From `libs.alias` and `libs.bundles.alias` to coordinates, and from `libs.plugins.alias` to a plugin's ID. */
async function versionCatalogue(folder: Folder): Promise<Map<string, string[]>> {
  const { versions, libraries, bundles, plugins } =
    (await folder.parsed(folder.nearest("gradle/libs.versions.toml"), toml)) ?? {};
  const accessor = (alias: string): string => alias.replace(/[-_]/g, ".");
  const numberOf = (version: unknown): string | undefined => {
    const { strictly, require, prefer } = table(version);
    return text(version) ?? text(strictly ?? require ?? prefer);
  };
  const catalogue = new Map<string, string[]>();
  for (const [alias, library] of Object.entries(table(libraries))) {
    const { module, group, name, version } = table(library);
    const number = numberOf(version) ?? numberOf(table(versions)[text(table(version).ref) ?? ""]) ?? "";
    catalogue.set(`libs.${accessor(alias)}`, [
      text(library) ?? `${text(module) ?? `${text(group)}:${text(name)}`}:${number}`,
    ]);
  }
  const bundled = Object.entries(table(bundles)).map(
    ([alias, members]) =>
      [
        alias,
        texts(members)
          .slice(0, 200)
          .flatMap((member) => catalogue.get(`libs.${accessor(member)}`) ?? []),
      ] as const,
  );
  for (const [alias, members] of bundled) catalogue.set(`libs.bundles.${accessor(alias)}`, members);
  for (const [alias, plugin] of Object.entries(table(plugins)))
    catalogue.set(`libs.plugins.${accessor(alias)}`, texts(table(plugin).id ?? text(plugin)?.split(":")[0]));
  return catalogue;
}
