import { parseYaml } from "../../support/parse-yaml.js";
import type { Ecosystem } from "./ecosystem.js";
import { library, programOrLibrary } from "./kinds.js";
import { dependenciesIn, shellWord, standardCommands, table, text } from "./values.js";

const FLUTTER_TARGETS = [
  ["mobile app", ["android", "ios"]],
  ["desktop app", ["windows", "macos", "linux"]],
  ["web app", ["web"]],
] as const;

export const dart: Ecosystem = {
  name: "Dart",
  manifest: /pubspec\.yaml$/,
  read(source, folder) {
    const data = table(parseYaml(source, "failsafe").value);
    return {
      name: text(data.name),
      description: text(data.description),
      dependencies: [...dependenciesIn(data.dependencies, false), ...dependenciesIn(data.dev_dependencies, true)],
      entryPoints: [{ type: "library", file: `lib/${text(data.name)}.dart` }],
      isLibrary: folder.hasFolder("lib"),
      tools: ["pub"],
    };
  },
  usage(component) {
    const { folder, name, frameworks, entryPoints, testFiles, isLibrary } = component;
    const isFlutter = frameworks.includes("Flutter");
    const test = testFiles.length > 0 && (isFlutter ? "flutter test" : "dart test");
    if (!isFlutter) {
      const run = entryPoints.filter(({ type }) => type === "cli").map(({ file }) => `dart run ${shellWord(file)}`);
      return {
        programs: programOrLibrary(component, "Dart", run.length > 0),
        commands: standardCommands({ run: run.slice(0, 3), test }),
      };
    }
    const main = entryPoints.find(({ type }) => type === "main")?.file;
    if (!main) return { programs: isLibrary ? [library("Flutter", name)] : [], commands: standardCommands({ test }) };
    const targets = FLUTTER_TARGETS.filter(([, dirs]) => dirs.some((dir) => folder.hasFolder(dir)));
    return {
      programs: [{ kind: targets[0]?.[0] ?? "app", platform: "Flutter" }],
      commands: standardCommands({ run: folder.has("lib/main.dart") ? "flutter run" : `flutter run -t ${main}`, test }),
    };
  },
  conventions: [
    { type: "main", path: /^lib\/main(?:_\w+)?\.dart$/, holds: /\bmain\(/ },
    { type: "cli", path: /^bin\/[^/]+\.dart$/ },
  ],
  testFiles: /_test\.dart$/,
  frameworks: {
    Flutter: "flutter",
    Riverpod: "riverpod flutter_riverpod hooks_riverpod",
    Bloc: "bloc flutter_bloc",
    Provider: "provider",
    Shelf: "shelf",
    Firebase: "firebase_core",
    Firestore: "cloud_firestore",
    Supabase: "supabase_flutter",
    SQLite: "sqflite drift",
    Hive: "hive",
  },
  testFrameworks: { flutter_test: "flutter_test", "dart test": "test" },
  coverage: { coverage: "coverage" },
  tools: { "Dart lints": "lints flutter_lints very_good_analysis" },
};
