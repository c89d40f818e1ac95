import { groupBy } from "../../support/collections.js";
import { folderOf } from "../../support/paths.js";
import type { Folder } from "../folder.js";
import type { Dependency } from "../report.js";
import type { Ecosystem } from "./ecosystem.js";
import { command, consoleProgram, library, programBy } from "./kinds.js";
import { shellWord, standardCommands } from "./values.js";

const IGNORED = /^\/\/ ?(?:go:|\+)build (?:ignore|tools)\b/m;
const HELPER = /(?:^|\/)(?:tools?|scripts?|hack|internal|tests?(?:[_-][\w-]+)?|e2e|docs?|bench[\w-]*)\//;
const LIKELY = /^[^/]+$|\/(?:api|app|cli|server)\/[^/]+$/;

export const go: Ecosystem = {
  name: "Go",
  manifest: /go\.mod$/,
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
    return { name, dependencies, tools: ["Go modules"] };
  },
  async usage({ folder, name, frameworks, testFiles }) {
    const packages = [...groupBy(folder.files(/(?<!_test)\.go$/), folderOf)].filter(
      ([dir]) =>
        !/(?:^|\/)_/.test(dir) &&
        folder.at(dir).fromRoot(folder.at(dir).nearest("go.mod") ?? "") === folder.fromRoot("go.mod"),
    );
    // Hugo sites have a go.mod, and no Go.
    if (packages.length === 0 && testFiles.length === 0) return {};
    const all = await mainFiles(folder, packages);
    const isLikely = (file: string): boolean => LIKELY.test(file) || file.includes(`/${name?.split("/").at(-1)}/`);
    const mains = all.filter((file) => !HELPER.test(file)).sort((a, b) => Number(isLikely(b)) - Number(isLikely(a)));
    const framework = programBy(frameworks);
    const hasCommandLine =
      frameworks.includes("Cobra") || frameworks.includes("Bubble Tea") || frameworks.includes("urfave/cli");
    const serves = await folder.firstHolding(mains, /\bListenAndServe(?:TLS)?\(|\bgrpc\.NewServer\(|\blambda\.Start\(/);
    const application = framework ?? (serves ? { kind: "service" as const, platform: "Go" } : undefined);
    const programs = [
      ...(application ? [application] : []),
      ...(hasCommandLine ? [command("Go")] : application ? [] : [consoleProgram("Go", name)]),
    ];
    const runs = mains
      .slice(0, 4)
      .map((file) => `go run ${shellWord(file.includes("/") ? `./${folderOf(file)}` : ".")}`);
    return {
      programs: mains.length ? programs : packages.length ? [library("Go", name)] : [],
      entryPoints: [...mains, ...all].map((file) => ({ type: "main", file })),
      commands: standardCommands({
        build: "go build ./...",
        run: frameworks.includes("Wails") && folder.has("wails.json") ? "wails dev" : runs,
        test: testFiles.length > 0 && "go test ./...",
      }),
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

/** The files of a folder share one package, so one look tells whether the others are worth reading. */
async function mainFiles(folder: Folder, packages: [dir: string, files: string[]][]): Promise<string[]> {
  const mains: string[] = [];
  for (const [, files] of packages) {
    for (const file of files.toSorted((a, b) => Number(b.endsWith("main.go")) - Number(a.endsWith("main.go")))) {
      const start = await folder.peek(file, 4096);
      if (IGNORED.test(start)) continue;
      if (/^package (?!main\b)/m.test(start)) break;
      if (!/^func main\(\)/m.test(await folder.peek(file, 500_000))) continue;
      mains.push(file);
      break;
    }
  }
  return mains;
}
