import { attempt } from "../../support/causes.js";
import type { Ecosystem, PackageFolder } from "./ecosystem.js";
import { list, standardCommands, type Table, table, text, texts } from "./values.js";
import { xml } from "./xml.js";

export const dotnet: Ecosystem = {
  name: ".NET",
  manifest: /\.(?:cs|fs|vb)proj$/,
  async read(source, folder) {
    const project = table(xml(source).Project);
    const properties: Table = Object.assign({}, ...list(project.PropertyGroup).map((group) => table(group)));
    const central = await centralVersions(folder);
    const references = itemsOf(project, "PackageReference");
    const isTest = references.some(({ Include }) =>
      /^(?:Microsoft\.NET\.Test\.Sdk|xunit|nunit|mstest)/i.test(text(Include) ?? ""),
    );
    return {
      name: text(properties.PackageId) ?? text(properties.AssemblyName) ?? folder.manifest.replace(/\.\w+$/, ""),
      description: text(properties.Description),
      license: text(properties.PackageLicenseExpression),
      dependencies: references.flatMap(({ Include, Version, VersionOverride, PrivateAssets }) =>
        texts(Include).map((name) => ({
          name,
          version: text(VersionOverride) ?? text(Version) ?? central.get(name) ?? null,
          dev: isTest || /^all$/i.test(text(PrivateAssets) ?? ""),
        })),
      ),
      commands: standardCommands(isTest ? { test: "dotnet test" } : { build: "dotnet build" }),
      tools: ["NuGet"],
      signs: [
        ...texts(project.Sdk).map((sdk) => sdk.split("/")[0] as string),
        ...Object.keys(properties).filter((key) => properties[key] === "true"),
      ],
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

function itemsOf(project: Table, kind: string): Table[] {
  return list(project.ItemGroup).flatMap((group) => list(table(group)[kind]).map((item) => table(item)));
}

async function centralVersions(folder: PackageFolder): Promise<Map<string | undefined, string | undefined>> {
  const path = ["", "../", "../../", "../../../"].map((up) => `${up}Directory.Packages.props`).find(folder.has);
  const source = path ? await folder.peek(path, 200_000) : "";
  const project = table(source && attempt(() => xml(source).Project));
  return new Map(itemsOf(project, "PackageVersion").map(({ Include, Version }) => [text(Include), text(Version)]));
}
