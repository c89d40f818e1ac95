import { parseYaml } from "../../support/parse-yaml.js";
import type { Ecosystem } from "./ecosystem.js";
import { dependenciesIn, standardCommands, table, text } from "./values.js";

export const dart: Ecosystem = {
  name: "Dart",
  manifest: /(?:^|\/)pubspec\.yaml$/,
  read(source) {
    const data = table(parseYaml(source, "failsafe").value);
    const isFlutter = "flutter" in table(data.dependencies);
    return {
      name: text(data.name),
      description: text(data.description),
      dependencies: [...dependenciesIn(data.dependencies, false), ...dependenciesIn(data.dev_dependencies, true)],
      commands: standardCommands(isFlutter ? { run: "flutter run", test: "flutter test" } : { test: "dart test" }),
      tools: ["pub"],
    };
  },
  conventions: [
    { type: "main", path: /^lib\/main\.dart$/ },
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
