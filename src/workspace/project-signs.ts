import { ROOT_FOLDERS } from "../formats/reader/position.js";
import { TASK_FILE_NAME } from "../formats/shared/task-root-format.js";

const MANIFEST =
  /^(?:package\.json|deno\.jsonc?|pyproject\.toml|setup\.(?:py|cfg)|requirements\.txt|pipfile|cargo\.toml|go\.(?:mod|work)|pom\.xml|(?:build|settings)\.gradle(?:\.kts)?|build\.(?:sbt|zig)|composer\.json|gemfile|pubspec\.yaml|package\.swift|mix\.exs|cmakelists\.txt|.+\.(?:csproj|fsproj|slnx?|gemspec|cabal))$/;

/** Whether a folder that holds an entry of this name is a project. */
export function marksProject(name: string): boolean {
  const entry = name.toLowerCase();
  return entry === ".git" || entry === TASK_FILE_NAME || ROOT_FOLDERS.has(entry) || MANIFEST.test(entry);
}
