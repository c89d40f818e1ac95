import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { built, hasTestFiles, library } from "./ecosystem.js";

export const swift: Ecosystem = {
  name: "Swift",
  manifest: /Package\.swift$/,
  read(source, folder) {
    const code = codeLines(source, "//").join(" ");
    // .package(url: "https://example.com/vapor/vapor.git", from: "4.0.0")
    const dependencies = code
      .split(/\.package ?\(/)
      .slice(1)
      .flatMap((rest) => {
        const call = rest.slice(0, 500).split(")")[0] as string;
        const [found, location = ""] = /(?:url|path|id): ?"([^"]+)"/.exec(call) ?? [];
        if (!found) return [];
        const version = call.slice(call.indexOf(found) + found.length).match(/"[^"]*"(?: ?\.\.[.<] ?"[^"]*")?/)?.[0];
        return [
          {
            name: location
              .replace(/\.git$|\/$/, "")
              .split("/")
              .at(-1) as string,
            version: version?.replaceAll('"', "") ?? null,
            dev: false,
          },
        ];
      });
    const namesOf = (call: string): string[] =>
      [...code.matchAll(new RegExp(`\\.${call} ?\\( ?name: ?"([^"]+)"`, "g"))].map((match) => match[1] as string);
    const products = namesOf("executable");
    const executables = products.length ? products : namesOf("executableTarget");
    const name = /Package ?\( ?name: ?"([^"]+)"/.exec(code)?.[1];
    // `swift build` builds for the machine that it runs on.
    const isForIos = /\.iOS ?\(/.test(code) && !/\.macOS ?\(/.test(code);
    return {
      name,
      dependencies,
      programs: [...built("Swift", executables), ...library("Swift", name, /\.library ?\(/.test(code))],
      defaults: isForIos
        ? {}
        : {
            build: "swift build",
            run: executables.length === 1 && "swift run",
            test: hasTestFiles(folder, swift) && "swift test",
          },
      tools: ["Swift Package Manager"],
    };
  },
  conventions: [
    { type: "main", path: /^Sources\/(?:[^/]+\/)?main\.swift$/ },
    { type: "main", path: /^Sources\/.*\.swift$/, holds: /^@main\b/m },
  ],
  testFiles: /Tests?\/.*(?:Tests?|Spec)\.swift$/,
  builtInTests: { XCTest: /^import XCTest/m, "Swift Testing": /^import Testing/m },
  frameworks: {
    Vapor: "vapor",
    Hummingbird: "hummingbird",
    Alamofire: "Alamofire",
    "Composable Architecture": "swift-composable-architecture",
    PostgreSQL: "fluent-postgres-driver postgres-nio",
    SQLite: "GRDB.swift SQLite.swift fluent-sqlite-driver",
    Firebase: "firebase-ios-sdk",
  },
  testFrameworks: { Quick: "Quick" },
  tools: { SwiftLint: "SwiftLint*" },
};
