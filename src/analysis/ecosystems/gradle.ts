import type { Folder } from "../folder.js";
import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { JVM, jvmProgram, wrapperOr } from "./jvm.js";
import { library } from "./kinds.js";
import { standardCommands, table, text, texts, toml } from "./values.js";

const CONFIGURATION =
  /(?:^|[{;] ?)(\w{0,30}(?:[iI]mplementation|[aA]pi|[cC]ompile(?:Only)?|[rR]untimeOnly|[aA]nnotationProcessor)|kapt|ksp)\b[ (]+(?:\w*[pP]latform\()?([^;}]*(?:\}["'])?)/g;
const PLUGIN =
  /(?:^|[{;] ?)(?:(?:id|apply plugin:)[ (]+["']([\w.-]+)|alias\((libs[\w.]+)|`?(jacoco|checkstyle|application|java-library|maven-publish)`?(?: ?[;}]|$))/g;
/** By the plugin that adds each task. */
const RUN_TASKS = {
  "org.springframework.boot": "bootRun",
  "io.quarkus": "quarkusDev",
  "io.micronaut.application": "run",
  "io.ktor.plugin": "run",
  "compose desktop": "run",
  application: "run",
};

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
    return {
      name: /^rootProject\.name ?= ?["']([^"']+)/m.exec(settings)?.[1],
      // Indented, it would describe a task.
      description: /^description ?= ?["']([^"'\n]+)/m.exec(source)?.[1],
      dependencies,
      tools: ["Gradle"],
      signs: [
        ...lines
          .flatMap((line) => [...line.matchAll(PLUGIN)])
          .flatMap(([, id, alias, bare]) => id ?? bare ?? catalogue.get(alias ?? "") ?? []),
        ...(/^compose\.desktop \{/m.test(source) ? ["compose desktop"] : []),
      ],
    };
  },
  usage(component) {
    const { folder, uses, entryPoints, hasTests, name } = component;
    const runner = wrapperOr("gradle", folder);
    const settings = ["settings.gradle", "settings.gradle.kts"];
    const isTop = settings.some(folder.has) || !settings.some((file) => folder.above(file));
    const task = Object.entries(RUN_TASKS).find(([plugin]) => uses(plugin))?.[1];
    const hasSource = folder.hasFolder("src");
    const canStart = entryPoints.length > 0 || (hasSource && Boolean(task) && task !== "bootRun");
    const isLibrary = hasSource && ["java-library", "maven-publish", "com.android.library"].some(uses);
    const isPlugin = hasSource && ["org.jetbrains.intellij", "org.jetbrains.intellij.platform"].some(uses);
    const other = isLibrary ? [library(uses("com.android.library") ? "Android" : "JVM", name)] : [];
    return {
      programs: isPlugin
        ? [{ kind: "editor extension", platform: "IntelliJ" }]
        : canStart
          ? [jvmProgram(component)]
          : other,
      commands: standardCommands({
        build: isTop && `${runner} build`,
        run: isPlugin ? `${runner} runIde` : canStart && task && `${runner} ${task}`,
        test:
          isTop && hasTests && `${runner} ${folder.files(/(?:^|\/)src\/commonTest\//).length ? "allTests" : "test"}`,
      }),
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
