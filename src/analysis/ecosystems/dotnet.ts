import type { Folder } from "../folder.js";
import type { ProgramKind } from "../report.js";
import type { Ecosystem, LocalProgram } from "./ecosystem.js";
import { library } from "./ecosystem.js";
import { centralVersions, itemsOf, packagesConfig, signsOfOldFormat, withoutConditions } from "./msbuild.js";
import { list, shellWord, type Table, table, text, texts } from "./values.js";
import { xml } from "./xml.js";

const TEST_PACKAGE = /^(?:Microsoft\.NET\.Test\.Sdk|xunit(?:\.v3)?|nunit|mstest(?:\.Sdk|\.TestFramework)?|TUnit)$/i;
const EXECUTABLE_SDK = /^(?:Microsoft\.NET\.Sdk\.(?:Web|Worker|BlazorWebAssembly)|Aspire\.AppHost\.Sdk)$/;

/** By the SDK or the property that declares each. */
const PROGRAMS: [sign: string, kind: ProgramKind, platform: string][] = [
  ["Microsoft.NET.Sdk.BlazorWebAssembly", "web app", "Blazor"],
  ["ASP.NET", "web app", "ASP.NET"],
  ["Aspire.AppHost.Sdk", "service", "Aspire"],
  ["Microsoft.NET.Sdk.Worker", "service", ".NET"],
  ["UseMaui", "mobile app", "MAUI"],
  ["UseWPF", "desktop app", "WPF"],
  ["UseWindowsForms", "desktop app", "Windows Forms"],
  ["UseWinUI", "desktop app", "WinUI"],
];

export const dotnet: Ecosystem = {
  name: ".NET",
  manifest: /[^/]+\.(?:cs|fs|vb)proj$/,
  async read(source, folder, fileName) {
    const project = table(xml(source).Project);
    const shared = withoutConditions(
      table(await folder.parsed(folder.nearest("Directory.Build.props"), xml), "Project"),
    );
    const own: Table = Object.assign({}, ...list(project.PropertyGroup).map((group) => table(group)));
    const properties: Table = Object.assign({}, ...list(shared.PropertyGroup), own);
    const central = await centralVersions(folder);
    const references = [
      ...[project, shared].flatMap((file) => itemsOf(file, "PackageReference")),
      ...(await packagesConfig(folder)),
    ];
    const sdks = list(project.Sdk)
      .flatMap((sdk) => texts(text(sdk) ?? table(sdk).Name))
      .map((sdk) => sdk.split("/")[0] as string);
    const isTest =
      properties.IsTestProject === "true" ||
      [...sdks, ...texts(references.map(({ Include }) => Include))].some((name) => TEST_PACKAGE.test(name));
    const output = text(properties.OutputType) ?? (sdks.some((sdk) => EXECUTABLE_SDK.test(sdk)) ? "Exe" : "Library");
    const isOldFormat = sdks.length === 0 && Boolean(project.ToolsVersion);
    const oldSigns = isOldFormat ? signsOfOldFormat(project, properties) : [];
    const isExecutable = !isTest && (/exe$/i.test(output) || oldSigns.includes("ASP.NET"));
    // `dotnet` wants to be told which file where a folder has several, and cannot build the old format.
    const target = folder.files(/^[^/]+\.(?:\w\wproj|slnx?)$/).length > 1 ? ` ${shellWord(fileName)}` : "";
    const canRun =
      isExecutable &&
      properties.UseMaui !== "true" &&
      properties.UseWinUI !== "true" &&
      !properties.AzureFunctionsVersion;
    const framework = text(properties.TargetFrameworks)
      ?.split(";")
      .filter((name) => /^[\w.-]+$/.test(name))
      .at(-1);
    const run = canRun && `dotnet run${target && ` --project${target}`}${framework ? ` -f ${framework}` : ""}`;
    const name =
      [own.PackageId, own.AssemblyName].map(text).find((name) => name && !name.includes("$(")) ??
      fileName.replace(/\.\w+$/, "");
    const signs = [
      ...sdks,
      ...oldSigns,
      output,
      ...Object.keys(properties).filter((key) => properties[key] === "true"),
    ];
    return {
      name,
      description: text(own.Description),
      license: text(properties.PackageLicenseExpression),
      dependencies: references.flatMap(({ Include, Version, VersionOverride, PrivateAssets }) =>
        texts(Include).map((name) => ({
          name,
          version: text(VersionOverride) ?? text(Version) ?? central.get(name) ?? null,
          dev: isTest || /^all$/i.test(text(PrivateAssets) ?? ""),
        })),
      ),
      defaults: isOldFormat ? {} : isTest ? { test: `dotnet test${target}` } : { build: `dotnet build${target}`, run },
      programs: isExecutable ? [declaredProgram(signs, folder)] : library(".NET", name, !isTest),
      tools: ["NuGet"],
      signs,
    };
  },
  conventions: [{ type: "main", path: /^(?:Program|AppHost|MauiProgram|App\.xaml)\.(?:cs|fs|vb)$/ }],
  testFiles: /(?:[Tt]ests?|Specs)\/(?:.*\/)?\w+(?:Tests?|Specs?)\d?\.(?:cs|fs|vb)$/,
  frameworks: {
    "ASP.NET Core": "Microsoft.NET.Sdk.Web Microsoft.AspNetCore.*",
    Blazor: "Microsoft.NET.Sdk.BlazorWebAssembly Microsoft.AspNetCore.Components*",
    Aspire: "Aspire.*",
    MAUI: "UseMaui",
    WPF: "UseWPF",
    "Windows Forms": "UseWindowsForms",
    WinUI: "UseWinUI",
    MonoGame: "MonoGame.Framework*",
    Godot: "Godot.NET.Sdk GodotSharp",
    Avalonia: "Avalonia",
    "Entity Framework Core": "Microsoft.EntityFrameworkCore* Npgsql.EntityFrameworkCore*",
    Dapper: "Dapper",
    PostgreSQL: "Npgsql*",
    "SQL Server": "Microsoft.EntityFrameworkCore.SqlServer Microsoft.Data.SqlClient",
    SQLite: "Microsoft.EntityFrameworkCore.Sqlite Microsoft.Data.Sqlite",
    MongoDB: "MongoDB.Driver",
    Redis: "StackExchange.Redis Aspire.StackExchange.Redis* Microsoft.Extensions.Caching.StackExchangeRedis",
  },
  testFrameworks: { xUnit: "xunit xunit.*", NUnit: "NUnit", MSTest: "MSTest*", TUnit: "TUnit" },
  coverage: { Coverlet: "coverlet.*" },
  tools: { StyleCop: "StyleCop.Analyzers" },
};

function declaredProgram(signs: string[], folder: Folder): LocalProgram {
  if (signs.includes("Microsoft.NET.Sdk.Web"))
    return { kind: folder.files(/\.(?:razor|cshtml)$/).length ? "web app" : "service", platform: "ASP.NET Core" };
  const [, kind = "app", platform = ".NET"] = PROGRAMS.find(([sign]) => signs.includes(sign)) ?? [];
  return { kind, platform };
}
