import { expect, test } from "vitest";
import { reportOf } from "./report-of.js";

const packageOf = async (manifest, files) =>
  (await reportOf(files)).packages.find((found) => found.manifest === manifest);
const dependenciesOf = async (manifest, files) =>
  (await packageOf(manifest, files)).dependencies.map(
    ({ name, version, dev }) => `${name} ${version}${dev ? " dev" : ""}`,
  );
const property = (name) => `$\{${name}}`;
const dependency = (artifact, rest = "") =>
  `<dependency><groupId>a</groupId><artifactId>${artifact}</artifactId>${rest}</dependency>`;
const managing = (...entries) =>
  `<dependencyManagement><dependencies>${entries.join("")}</dependencies></dependencyManagement>`;

test("a Gradle bundle stands for its libraries", async () => {
  const files = {
    "gradle/libs.versions.toml":
      '[libraries]\na-one = "a:one:1"\ntwo = { module = "a:two", version = { strictly = "2" } }\n[bundles]\nall_in = ["a.one", "two"]',
    "app/build.gradle.kts": "dependencies {\n  implementation(libs.bundles.all.in)\n}",
  };
  expect(await dependenciesOf("app/build.gradle.kts", files)).toEqual(["a:one 1", "a:two 2"]);
});

test("a crate inherits versions and renames from its workspace, and the features add up", async () => {
  const files = {
    "Cargo.toml": '[workspace.dependencies]\ndb = { package = "sqlx", version = "0.8", features = ["postgres"] }',
    "crates/api/Cargo.toml":
      '[package]\nname = "api"\n[dependencies]\ndb = { workspace = true, features = ["sqlite"] }',
  };
  expect(await packageOf("crates/api/Cargo.toml", files)).toMatchObject({
    frameworks: ["SQLx", "PostgreSQL", "SQLite"],
    dependencies: [{ name: "db", version: "0.8" }],
  });
});

test("a POM takes properties and versions from its parent, and then from a BOM", async () => {
  const files = {
    "pom.xml": `<project><groupId>a</groupId><artifactId>top</artifactId><properties><v>1</v><w>2</w></properties>${managing(dependency("bom", "<scope>import</scope>"), dependency("y", `<version>${property("w")}</version><scope>test</scope>`))}</project>`,
    "bom/pom.xml": `<project><groupId>a</groupId><artifactId>bom</artifactId>${managing(dependency("y", "<version>8</version>"), dependency("z", "<version>9</version>"))}</project>`,
    "api/pom.xml": `<project><parent><groupId>a</groupId><artifactId>top</artifactId></parent><properties><w>3</w></properties><dependencies>${dependency("x", `<version>${property("v")}</version>`)}${dependency("y")}${dependency("z")}</dependencies></project>`,
  };
  expect(await dependenciesOf("api/pom.xml", files)).toEqual(["a:x 1", "a:y 3 dev", "a:z 9"]);
});

test("a POM above is no parent unless it has the parent's name", async () => {
  const files = {
    "pom.xml": "<project><artifactId>top</artifactId><properties><v>1</v></properties></project>",
    "api/pom.xml": `<project><parent><artifactId>other</artifactId></parent><dependencies>${dependency("x", `<version>${property("v")}</version>`)}</dependencies></project>`,
  };
  expect(await dependenciesOf("api/pom.xml", files)).toEqual([`a:x ${property("v")}`]);
});

test("-r is followed from file to file, but not in a circle or out of the project", async () => {
  const files = {
    "requirements-dev.txt": "black==1\n-r deps/a.txt\n-c deps/pins.txt\n-r ../outside.txt\n-r .env",
    "deps/a.txt": "--requirement=b.txt",
    "deps/b.txt": "django==5\n-r a.txt",
    "deps/pins.txt": "flask==3",
    "../outside.txt": "secret==1",
    ".env": "TOKEN==1",
  };
  expect(await dependenciesOf("requirements-dev.txt", files)).toEqual(["black ==1 dev", "django ==5"]);
});

test("pnpm's catalogs give versions", async () => {
  const files = {
    "pnpm-workspace.yaml": "catalog:\n  a: 1.10\ncatalogs:\n  old:\n    b: ^2",
    "apps/web/package.json": { dependencies: { a: "catalog:", b: "catalog:old", c: "catalog:" } },
  };
  expect(await dependenciesOf("apps/web/package.json", files)).toEqual(["a 1.10", "b ^2", "c catalog:"]);
});

test("setup.cfg may name a file of requirements, or list them on one line", async () => {
  const files = {
    "setup.cfg": "[options]\ninstall_requires = file: needs.in\n[options.extras_require]\npdf = a>=1; b",
    "needs.in": "c",
  };
  expect(await dependenciesOf("setup.cfg", files)).toEqual(["c null", "a >=1", "b null"]);
});

test.each(["Contents\nThe thesis must have a title.", "designated => anchor apple generic"])(
  "a requirements.txt with %j is no manifest",
  async (text) => {
    expect((await reportOf({ "requirements.txt": text })).packages).toEqual([]);
  },
);
