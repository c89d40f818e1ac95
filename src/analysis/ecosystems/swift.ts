import { codeLines } from "./code-lines.js";
import type { Ecosystem } from "./ecosystem.js";
import { programOrLibrary } from "./kinds.js";
import { shellWord, standardCommands } from "./values.js";

export const swift: Ecosystem = {
  name: "Swift",
  manifest: /Package\.swift$/,
  read(source) {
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
    return {
      name: /Package ?\( ?name: ?"([^"]+)"/.exec(code)?.[1],
      dependencies,
      executables: products.length ? products : namesOf("executableTarget"),
      isLibrary: /\.library ?\(/.test(code),
      // `swift build` builds for the machine that it runs on.
      signs: /\.iOS ?\(/.test(code) && !/\.macOS ?\(/.test(code) ? ["iOS only"] : [],
      tools: ["Swift Package Manager"],
    };
  },
  async usage(component) {
    const { folder, executables, entryPoints, hasTests, uses } = component;
    const canStart = executables.length > 0 || entryPoints.some(({ file }) => file.endsWith("/main.swift"));
    const hasWindow =
      canStart &&
      (await folder.firstHolding(
        entryPoints.map(({ file }) => file),
        /^import (?:SwiftUI|AppKit|Cocoa)/m,
      ));
    const run =
      executables.length > 1
        ? executables.slice(0, 3).map((name) => `swift run ${shellWord(name)}`)
        : canStart && "swift run";
    return {
      programs:
        hasWindow && !uses("iOS only")
          ? [{ kind: "desktop app", platform: "macOS" }]
          : programOrLibrary(component, "Swift", canStart),
      commands: uses("iOS only") ? [] : standardCommands({ build: "swift build", run, test: hasTests && "swift test" }),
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
