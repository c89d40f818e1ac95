import type { Folder } from "../folder.js";
import type { Ecosystem } from "./ecosystem.js";

/** What Maven and Gradle projects have in common. Dependencies are "group:artifact", and plugins go by their ID. */
export const JVM = {
  conventions: [
    {
      type: "main",
      path: /^src\/\w*[mM]ain\/.*(?:Application|App|[Mm]ain|Cli|CLI|Server|Launcher|Bootstrap)\.(?:java|kt)$/,
      holds: /\b(?:void|fun) main ?\(/,
    },
  ],
  testFiles: /(?:^|\/)src\/\w*[tT]est\/(?:.*\/)?(?:Test[A-Z]\w*|\w+(?:Tests?|IT|Spec))\.(?:java|kt|groovy)$/,
  builtInTests: { JUnit: /^import org\.junit\./m, "kotlin.test": /^import kotlin\.test\./m },
  frameworks: {
    "Spring Boot": "org.springframework.boot*",
    Quarkus: "io.quarkus*",
    Micronaut: "io.micronaut*",
    Ktor: "io.ktor*",
    Android: "com.android.application com.android.library",
    "Jetpack Compose": "androidx.compose* org.jetbrains.compose*",
    JavaFX: "org.openjfx*",
    JDA: "net.dv8tion:JDA",
    Kord: "dev.kord:*",
    libGDX: "com.badlogicgames.gdx:*",
    Hibernate: "org.hibernate:hibernate-core org.hibernate.orm:* org.springframework.boot:spring-boot-starter-data-jpa",
    MyBatis: "org.mybatis* com.baomidou:mybatis*",
    Retrofit: "com.squareup.retrofit2:*",
    Room: "androidx.room:*",
    PostgreSQL: "org.postgresql:*",
    MySQL: "mysql:* com.mysql:*",
    H2: "com.h2database:h2",
    SQLite: "org.xerial:sqlite-jdbc",
    MongoDB: "org.mongodb:* org.springframework.boot:spring-boot-starter-data-mongodb*",
    Redis: "redis.clients:* org.springframework.boot:spring-boot-starter-data-redis*",
    Kafka: "org.apache.kafka:* org.springframework.kafka:*",
  },
  testFrameworks: {
    JUnit: "junit:junit org.junit* org.springframework.boot:spring-boot-starter-test",
    TestNG: "org.testng:testng",
    Kotest: "io.kotest:*",
    Spock: "org.spockframework:*",
  },
  coverage: { JaCoCo: "jacoco org.jacoco:*", Kover: "org.jetbrains.kotlinx.kover" },
  tools: {
    Checkstyle: "checkstyle org.apache.maven.plugins:maven-checkstyle-plugin",
    Spotless: "com.diffplug.spotless*",
    detekt: "io.gitlab.arturbosch.detekt*",
    ktlint: "org.jlleitschuh.gradle.ktlint",
    Flyway: "org.flywaydb*",
  },
} satisfies Partial<Ecosystem>;

/** The project's own wrapper, such as "./gradlew" or "../mvnw", or else the installed tool. */
export function wrapperOr(tool: "gradle" | "mvn", folder: Folder): string {
  const way = folder.nearest(`${tool}w`);
  return way ? way.replace(/^(?!\.)/, "./") : tool;
}
