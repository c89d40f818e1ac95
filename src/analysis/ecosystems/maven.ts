import type { Ecosystem } from "./ecosystem.js";
import { JVM } from "./jvm.js";
import { list, standardCommands, table, text } from "./values.js";
import { xml } from "./xml.js";

export const maven: Ecosystem = {
  ...JVM,
  name: "Maven",
  manifest: /(?:^|\/)pom\.xml$/,
  read(source, folder) {
    const project = table(xml(source).project);
    const properties: Record<string, unknown> = { ...table(project.properties), "project.version": project.version };
    const expand = (value: unknown): string | undefined =>
      text(value)
        ?.slice(0, 1000)
        .replace(/\$\{([\w.-]+)\}/g, (written, key) => text(properties[key])?.slice(0, 200) ?? written);
    const coordinates = (value: unknown): string =>
      `${expand(table(value).groupId) ?? "org.apache.maven.plugins"}:${expand(table(value).artifactId)}`;
    const runner = folder.has("mvnw") ? "./mvnw" : "mvn";
    return {
      name: expand(project.name) ?? text(project.artifactId),
      description: expand(project.description),
      license: text(table(list(table(project.licenses).license)[0]).name),
      dependencies: list(table(project.dependencies).dependency).map((dependency) => ({
        name: coordinates(dependency),
        version: expand(table(dependency).version) ?? null,
        dev: table(dependency).scope === "test",
      })),
      commands: folder.hasHereOrAbove("../pom.xml")
        ? []
        : standardCommands({ build: `${runner} package`, test: `${runner} test` }),
      tools: ["Maven"],
      signs: [...list(project.parent), ...list(table(project, "build", "plugins").plugin)].map(coordinates),
    };
  },
};
