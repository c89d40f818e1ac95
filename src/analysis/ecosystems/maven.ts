import type { Ecosystem } from "./ecosystem.js";
import { JVM, jvmProgram, wrapperOr } from "./jvm.js";
import { library } from "./kinds.js";
import { effectivePom } from "./maven-model.js";
import { list, shellWord, standardCommands, table, text } from "./values.js";
import { xml } from "./xml.js";

/** By the plugin that has the goal, or the parent that brings that plugin. */
const RUN_GOALS = {
  "org.springframework.boot:spring-boot-maven-plugin": "spring-boot:run",
  "org.springframework.boot:spring-boot-starter-parent": "spring-boot:run",
  "io.quarkus.platform:quarkus-maven-plugin": "quarkus:dev",
  "io.quarkus:quarkus-maven-plugin": "quarkus:dev",
  "io.micronaut.platform:micronaut-parent": "mn:run",
  "org.openjfx:javafx-maven-plugin": "javafx:run",
};

export const maven: Ecosystem = {
  ...JVM,
  name: "Maven",
  manifest: /pom\.xml$/,
  async read(source, folder) {
    const project = table(xml(source).project);
    const { lineage, expand, coordinates, managed, imports } = await effectivePom(project, folder);
    const packaging = text(project.packaging) ?? "jar";
    return {
      name: expand(project.name) ?? text(project.artifactId),
      coordinates: coordinates({ groupId: table(project.parent).groupId, ...project }),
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
      isLibrary: packaging === "jar" || packaging === "bundle",
      tools: ["Maven"],
      signs: [
        ...lineage
          .flatMap((pom) => [...list(pom.parent), ...list(table(pom, "build", "plugins").plugin)])
          .map(coordinates),
        ...imports,
        `packaging ${packaging}`,
        ...(project.modules ? ["modules"] : []),
      ],
    };
  },
  usage(component) {
    const { folder, uses, entryPoints, hasTests, isLibrary, name } = component;
    const runner = wrapperOr("mvn", folder);
    const main = entryPoints[0]?.file;
    const goal = Object.entries(RUN_GOALS).find(([plugin]) => uses(plugin))?.[1];
    // Quarkus needs no main method.
    const canStart = !uses("packaging pom") && (Boolean(main) || goal === "quarkus:dev");
    const mainClass = /^src\/main\/java\/(.+)\.java$/.exec(main ?? "")?.[1]?.replaceAll("/", ".");
    const run = goal ?? (mainClass && `compile exec:java -Dexec.mainClass=${shellWord(mainClass)}`);
    const isTop = !folder.above("pom.xml");
    const other = uses("packaging war")
      ? [{ kind: "web app" as const, platform: "Servlet" }]
      : isLibrary && folder.hasFolder("src/main")
        ? [library("JVM", name)]
        : [];
    return {
      programs: canStart ? [jvmProgram(component)] : other,
      commands: standardCommands({
        // A module runs only once its siblings are installed.
        build: isTop && `${runner} ${uses("modules") ? "install" : "package"}`,
        run: canStart && run && `${runner} ${run}`,
        test: isTop && hasTests && `${runner} test`,
      }),
    };
  },
};
