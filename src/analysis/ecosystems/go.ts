import { groupBy } from "../../support/collections.js";
import { folderOf, nameOf } from "../../support/paths.js";
import type { Folder } from "../folder.js";
import type { Dependency } from "../report.js";
import type { Ecosystem } from "./ecosystem.js";
import { hasTestFiles } from "./ecosystem.js";
import { shellWord } from "./values.js";

/** Where Go's own layout puts programs. */
const PROGRAM_FILE = /^(?:cmd\/(?:[^/]+\/)?)?[^/]+(?<!_test)\.go$/;
const COMMAND_LINE = /\/(?:spf13\/cobra|urfave\/cli|alecthomas\/kong)\b/;

export const go: Ecosystem = {
  name: "Go",
  manifest: /go\.mod$/,
  async read(source, folder) {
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
    const mains = await findMainFiles(folder);
    const kind = dependencies.some(({ name }) => COMMAND_LINE.test(name)) ? "command" : "app";
    const [dir, ...others] = mains.map(folderOf);
    return {
      name,
      dependencies,
      programs: mains.length ? [{ kind, platform: "Go" }] : [],
      entryPoints: mains.map((file) => ({ type: "main", file })),
      defaults: {
        // Hugo sites have a go.mod, and no Go.
        build: folder.files(/\.go$/).length > 0 && "go build ./...",
        run:
          dir !== undefined &&
          others.length === 0 &&
          !folder.has("wails.json") &&
          `go run ${shellWord(dir ? `./${dir}` : ".")}`,
        test: hasTestFiles(folder, go) && "go test ./...",
      },
      tools: ["Go modules"],
    };
  },
  testFiles: /_test\.go$/,
  builtInTests: { "go test": /^/ },
  frameworks: {
    Gin: "github.com/gin-gonic/gin",
    Echo: "github.com/labstack/echo*",
    Fiber: "github.com/gofiber/fiber*",
    chi: "github.com/go-chi/chi*",
    "Gorilla Mux": "github.com/gorilla/mux",
    Wails: "github.com/wailsapp/wails*",
    "MCP SDK": "github.com/modelcontextprotocol/go-sdk github.com/mark3labs/mcp-go",
    Fyne: "fyne.io/fyne*",
    Ebitengine: "github.com/hajimehoshi/ebiten*",
    "urfave/cli": "github.com/urfave/cli*",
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
};

async function findMainFiles(folder: Folder): Promise<string[]> {
  const mains: string[] = [];
  for (const files of groupBy(folder.files(PROGRAM_FILE), folderOf).values()) {
    for (const file of files.toSorted((a, b) => Number(b.endsWith("main.go")) - Number(a.endsWith("main.go")))) {
      const source = await folder.peek(file);
      if (source.includes("//go:build ignore")) continue;
      // The files of a folder share one package. A later line may be part of a template.
      if (/^package (\S+)/m.exec(source)?.[1] !== "main") break;
      if (nameOf(file) !== "main.go" && !/^func main\(\)/m.test(source)) continue;
      mains.push(file);
      break;
    }
  }
  return mains;
}
