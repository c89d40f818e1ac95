// The parts of a .NET project file, and the files that it leans on.
import type { Folder } from "../folder.js";
import { list, type Table, table, text } from "./values.js";
import { xml } from "./xml.js";

/** Visual Studio's project type for a web application. */
const WEB_APPLICATION = /349c5851-65df-11da-9384-00065b846f21/i;

export function itemsOf(project: Table, kind: string): Table[] {
  return list(project.ItemGroup).flatMap((group) => list(table(group)[kind]).map((item) => table(item)));
}

/** What a shared file gives to every project, and not only to some. */
export function withoutConditions(project: Table): Table {
  const groups = (kind: string): Table[] =>
    list(project[kind])
      .map((group) => table(group))
      .filter(({ Condition }) => !Condition);
  const always = (group: Table): Table => ({
    PackageReference: list(group.PackageReference).filter((item) => !table(item).Condition),
  });
  return { PropertyGroup: groups("PropertyGroup"), ItemGroup: groups("ItemGroup").map(always) };
}

export async function centralVersions(folder: Folder): Promise<Map<string | undefined, string | undefined>> {
  const project = table(await folder.parsed(folder.nearest("Directory.Packages.props"), xml), "Project");
  return new Map(itemsOf(project, "PackageVersion").map(({ Include, Version }) => [text(Include), text(Version)]));
}

/** The old format lists its packages in a file of their own. They are given like PackageReference items. */
export async function packagesConfig(folder: Folder): Promise<Table[]> {
  if (!folder.has("packages.config")) return [];
  const packages = table(await folder.parsed("packages.config", xml), "packages");
  return list(packages.package).map((item) => ({ Include: table(item).id, Version: table(item).version }));
}

/** The old format has no properties such as UseWPF. */
export function signsOfOldFormat(project: Table, properties: Table): string[] {
  const hasForms = itemsOf(project, "Compile").some(({ SubType }) => SubType === "Form");
  return [
    ...(itemsOf(project, "ApplicationDefinition").length ? ["UseWPF"] : []),
    ...(hasForms ? ["UseWindowsForms"] : []),
    ...(WEB_APPLICATION.test(text(properties.ProjectTypeGuids) ?? "") ? ["ASP.NET"] : []),
  ];
}
