import { parseYaml } from "../../support/parse-yaml.js";
import type { Ecosystem } from "./ecosystem.js";
import { hasTestFiles, installed, library } from "./ecosystem.js";
import { dependenciesIn, table, text } from "./values.js";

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
    const isFlutter = "flutter" in table(data.dependencies);
    const isApp = isFlutter && folder.has("lib/main.dart");
    const kind = FLUTTER_TARGETS.find(([, dirs]) => dirs.some((dir) => folder.hasFolder(dir)))?.[0] ?? "app";
    return {
      name: text(data.name),
      description: text(data.description),
      dependencies: [...dependenciesIn(data.dependencies, false), ...dependenciesIn(data.dev_dependencies, true)],
      entryPoints: [{ type: "library", file: `lib/${text(data.name)}.dart` }],
      programs: isApp
        ? [{ kind, platform: "Flutter" }]
        : [
            ...installed("Dart", Object.keys(table(data.executables))),
            ...library(
              isFlutter ? "Flutter" : "Dart",
              text(data.name),
              folder.has(`lib/${text(data.name)}.dart`) && !folder.hasFolder("bin"),
            ),
          ],
      defaults: {
        run: isApp && "flutter run",
        test: hasTestFiles(folder, dart) && (isFlutter ? "flutter test" : "dart test"),
      },
      tools: ["pub"],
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
