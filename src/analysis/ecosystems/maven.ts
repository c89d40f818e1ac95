import type { ProgramKind } from "../report.js";
import type { Ecosystem } from "./ecosystem.js";
import { hasTestFiles } from "./ecosystem.js";
import { JVM, wrapperOr } from "./jvm.js";
import { effectivePom } from "./maven-model.js";
import { list, table, text } from "./values.js";
import { xml } from "./xml.js";

/** By the plugin that makes each, with the goal that it adds to run it. */
const PROGRAMS: [plugin: string, kind: ProgramKind, platform: string, goal: string][] = [
  ["spring-boot-maven-plugin", "app", "Spring Boot", "spring-boot:run"],
  ["quarkus-maven-plugin", "app", "Quarkus", "quarkus:dev"],
  ["javafx-maven-plugin", "desktop app", "JavaFX", "javafx:run"],
];

export const maven: Ecosystem = {
  ...JVM,
  name: "Maven",
  manifest: /pom\.xml$/,
  async read(source, folder) {
    const project = table(xml(source).project);
    const { lineage, expand, coordinates, managed, imports } = await effectivePom(project, folder);
    const packaging = text(project.packaging) ?? "jar";
    const plugins =
      packaging === "pom"
        ? []
        : list(table(project, "build", "plugins").plugin).map((plugin) => table(plugin).artifactId);
    const [, kind, platform, goal] = PROGRAMS.find(([plugin]) => plugins.includes(plugin)) ?? [];
    const [runner, isTop] = [wrapperOr("mvn", folder), !folder.above("pom.xml")];
    return {
      name: expand(project.name) ?? text(project.artifactId),
      description: expand(project.description),
      license: text(table(list(table(project.licenses).license)[0]).name),
      dependencies: lineage
        .flatMap((pom) => list(table(pom.dependencies).dependency))
        .map((dependency) => {
          const name = coordinates(dependency);
          const { version, scope } = table(dependency);
          return {
            name,
            version: expand(version) ?? managed.get(name)?.version ?? null,
            dev: (scope ?? managed.get(name)?.scope) === "test",
          };
        }),
      programs: kind ? [{ kind, platform }] : packaging === "war" ? [{ kind: "web app", platform: "Servlet" }] : [],
      defaults: {
        // A module runs only once its siblings are installed.
        build: isTop && `${runner} ${project.modules ? "install" : "package"}`,
        run: goal && `${runner} ${goal}`,
        test: isTop && hasTestFiles(folder, JVM) && `${runner} test`,
      },
      tools: ["Maven"],
      signs: [
        ...lineage
          .flatMap((pom) => [...list(pom.parent), ...list(table(pom, "build", "plugins").plugin)])
          .map(coordinates),
        ...imports,
      ],
    };
  },
};
