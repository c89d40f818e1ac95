import type { Dependency } from "../report.js";
import type { Ecosystem } from "./ecosystem.js";
import { standardCommands } from "./values.js";

export const go: Ecosystem = {
  name: "Go",
  manifest: /(?:^|\/)go\.mod$/,
  read(source) {
    const dependencies: Dependency[] = [];
    let name: string | undefined;
    // A directive stands before its arguments, or before a block of them in parentheses.
    let block: string | undefined;
    for (const line of source.split("\n")) {
      const words = line.split("//")[0]?.match(/[()]|[^\s()"]+/g) ?? [];
      if (words[0] === ")") block = undefined;
      else if (words[1] === "(") block = words[2] === ")" ? undefined : words[0];
      else {
        const [directive, path, version] = block ? [block, ...words] : words;
        if (directive === "module") name ??= path;
        if (directive === "require" && path && !/\/\/ ?indirect/.test(line))
          dependencies.push({ name: path, version: version ?? null, dev: false });
      }
    }
    if (!name) throw new Error("it has no module line");
    return {
      name,
      dependencies,
      commands: standardCommands({ build: "go build ./...", test: "go test ./..." }),
      tools: ["Go modules"],
    };
  },
  conventions: [
    {
      type: "main",
      path: /(?<!_test)\.go$/,
      holds: /^(?![\s\S]*\/\/go:build ignore)(?=(?:[\s\S]*\n)?package main\b)[\s\S]*\nfunc main\(\)/,
    },
  ],
  testFiles: /_test\.go$/,
  builtInTests: { "go test": /^/ },
  frameworks: {
    Gin: "github.com/gin-gonic/gin",
    Echo: "github.com/labstack/echo*",
    Fiber: "github.com/gofiber/fiber*",
    chi: "github.com/go-chi/chi*",
    "Gorilla Mux": "github.com/gorilla/mux",
    Cobra: "github.com/spf13/cobra",
    "Bubble Tea": "github.com/charmbracelet/bubbletea* charm.land/bubbletea*",
    gRPC: "google.golang.org/grpc",
    GORM: "gorm.io/gorm",
    PostgreSQL: "github.com/lib/pq github.com/jackc/pgx* gorm.io/driver/postgres",
    MySQL: "github.com/go-sql-driver/mysql gorm.io/driver/mysql",
    SQLite: "github.com/mattn/go-sqlite3 modernc.org/sqlite github.com/ncruces/go-sqlite3",
    MongoDB: "go.mongodb.org/mongo-driver*",
    Redis: "github.com/redis/go-redis* github.com/go-redis/redis*",
  },
  testFrameworks: { Ginkgo: "github.com/onsi/ginkgo*", Testify: "github.com/stretchr/testify" },
  coverage: {},
  tools: {},
};
