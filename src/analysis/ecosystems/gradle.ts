import { attempt } from "../../support/causes.js";
import { codeLines } from "./code-lines.js";
import type { Ecosystem, PackageFolder } from "./ecosystem.js";
import { JVM } from "./jvm.js";
import { standardCommands, table, text, toml } from "./values.js";

const CONFIGURATION =
  /(?:^|[{;] ?)(\w{0,30}(?:[iI]mplementation|[aA]pi|[cC]ompile(?:Only)?|[rR]untimeOnly|[aA]nnotationProcessor)|kapt|ksp)\b[ (]+(?:\w*[pP]latform\()?([^;}]*(?:\}["'])?)/g;
const PLUGIN = /(?:^|[{;] ?)(?:(?:id|apply plugin:)[ (]+["']([\w.-]+)|alias\((libs[\w.]+)|(jacoco|checkstyle)$)/g;

export const gradle: Ecosystem = {
  ...JVM,
  name: "Gradle",
  manifest: /(?:^|\/)build\.gradle(?:\.kts)?$/,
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
      .flatMap(({ configuration, notation }) => {
        const [group, artifact, version] = coordinatesOf(notation, catalogue)?.split(":") ?? [];
        const expanded = version?.replace(/\$\{?(\w+)\}?/, (written, name) => values.get(name) ?? written);
        return artifact
          ? [{ name: `${group}:${artifact}`, version: expanded || null, dev: /test/i.test(configuration) }]
          : [];
      });
    const settings = (await folder.peek("settings.gradle.kts")) || (await folder.peek("settings.gradle"));
    const isModule = !settings && ["../settings.gradle", "../settings.gradle.kts"].some(folder.hasHereOrAbove);
    const runner = folder.has("gradlew") ? "./gradlew" : "gradle";
    return {
      name: /^rootProject\.name ?= ?["']([^"']+)/m.exec(settings)?.[1],
      // Indented, it would describe a task.
      description: /^description ?= ?["']([^"'\n]+)/m.exec(source)?.[1],
      dependencies,
      commands: isModule ? [] : standardCommands({ build: `${runner} build`, test: `${runner} test` }),
      tools: ["Gradle"],
      signs: lines
        .flatMap((line) => [...line.matchAll(PLUGIN)])
        .flatMap(([, id, alias, bare]) => id ?? bare ?? catalogue.get(alias ?? "") ?? []),
    };
  },
};

/** "group:artifact:version" from a string, from `group: "a", name: "b"`, or from `libs.some.alias`. */
function coordinatesOf(notation: string, catalogue: Map<string, string>): string | undefined {
  if (/^group ?[:=]/.test(notation))
    return [...notation.matchAll(/["']([^"']*)["']/g)].map((match) => match[1]).join(":");
  return /^["']([^"':]+:[^"']+)/.exec(notation)?.[1] ?? catalogue.get(/^libs[\w.]+/.exec(notation)?.[0] ?? "");
}

/** From `libs.some.alias` to a library's coordinates, and from `libs.plugins.alias` to a plugin's ID. */
async function versionCatalogue(folder: PackageFolder): Promise<Map<string, string>> {
  const path = ["", "../", "../../", "../../../"].map((up) => `${up}gradle/libs.versions.toml`).find(folder.has);
  const source = path ? await folder.peek(path, 200_000) : "";
  const { versions, libraries, plugins } = attempt(() => toml(source)) ?? {};
  const accessor = (alias: string): string => alias.replace(/[-_]/g, ".");
  const catalogue = new Map<string, string>();
  for (const [alias, library] of Object.entries(table(libraries))) {
    const { module, group, name, version } = table(library);
    const number = text(version) ?? text(table(versions)[text(table(version).ref) ?? ""]) ?? "";
    catalogue.set(
      `libs.${accessor(alias)}`,
      text(library) ?? `${text(module) ?? `${text(group)}:${text(name)}`}:${number}`,
    );
  }
  for (const [alias, plugin] of Object.entries(table(plugins))) {
    catalogue.set(`libs.plugins.${accessor(alias)}`, text(table(plugin).id) ?? text(plugin)?.split(":")[0] ?? "");
  }
  return catalogue;
}
