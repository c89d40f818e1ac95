import { once } from "../../support/async.js";
import { getOrCreate } from "../../support/collections.js";
import { below, folderOf, pathBelow } from "../../support/paths.js";
import type { Combined, TaskFormat, Unit } from "../format.js";
import { matchesGlob, spellAsGlob, withoutBraces } from "./glob.js";
import { pathsOf } from "./units.js";

/**
 * The format as it reads the files below `folder`, in whatever letter case their names are. The format itself sees
 * only the paths that it expects, and the rest of the program only the real ones.
 */
export function placeFormat(format: TaskFormat, folder = "", name = folder): TaskFormat {
  const globs = once(() => [...(format.files ?? []), ...(format.companions ?? [])].flatMap(withoutBraces));
  const spellings = new Map<string, string>();
  const expected = (real: string): string =>
    getOrCreate(spellings, real, () => {
      const path = pathBelow(folder, real) ?? real;
      const choices = globs()
        .filter((glob) => matchesGlob(glob, path))
        .map((glob) => spellAsGlob(glob, path));
      return choices.includes(path) ? path : (choices[0] ?? path);
    });

  const translate = (unit: Unit): Translation => {
    const realPaths = new Map<string, string>();
    // Where two names differ only in case, the one that is spelled as expected is read.
    for (const real of pathsOf(unit))
      if (!realPaths.has(expected(real)) || real === below(folder, expected(real))) realPaths.set(expected(real), real);
    const isRead = (real: string): boolean => realPaths.get(expected(real)) === real;
    const files = unit.files.filter(({ path }) => isRead(path)).map((file) => ({ ...file, path: expected(file.path) }));
    const twins = unit.files.filter(({ path }) => !isRead(path)).map(({ path }) => path);
    const documents = unit.documents.filter(isRead).map(expected);
    for (const [path, real] of [...realPaths]) {
      for (let [own, its] = [folderOf(path), folderOf(real)]; own; [own, its] = [folderOf(own), folderOf(its)])
        realPaths.set(own, its);
    }
    return { unit: { ...unit, files, documents }, twins, real: (path) => realPaths.get(path) ?? below(folder, path) };
  };

  return {
    ...format,
    home: { folder, name },
    unitOf: (path) => (format.unitOf ? format.unitOf(expected(path)) : ""),
    isDocument: (path) => format.isDocument?.(expected(path)) ?? false,
    parse: (bytes, path, rules) => format.parse(bytes, expected(path), rules),
    combine(docs, unit) {
      if (pathsOf(unit).every((path) => expected(path) === path)) return format.combine(docs, unit);
      const translation = translate(unit);
      const own = [...docs].filter(([path]) => !translation.twins.includes(path));
      const combined = format.combine(new Map(own.map(([path, doc]) => [expected(path), doc])), translation.unit);
      return withRealPaths(combined, translation, name);
    },
    details(request) {
      const { unit, real } = translate(request.unit);
      return format.details({
        ...request,
        unit,
        path: expected(request.path),
        read: (path) => request.read(real(path)),
      });
    },
  };
}

interface Translation {
  /** With the paths that the format expects. */
  unit: Unit;
  /** The real paths of the files that give way to another of the same name. */
  twins: string[];
  real(path: string): string;
}

function withRealPaths(combined: Combined, { real, twins }: Translation, prefix: string): Combined {
  const named = (feature: string | undefined): string | undefined => feature && below(prefix, feature);
  const realIfAny = (path: string | undefined): string | undefined => path && real(path);
  return {
    ...combined,
    lists: combined.lists.map(({ list, ...own }) => ({
      ...own,
      path: real(own.path),
      feature: named(own.feature),
      list: {
        ...list,
        tasks: list.tasks.map((task) => ({ ...task, path: realIfAny(task.path), feature: named(task.feature) })),
      },
    })),
    features: combined.features?.map((feature) => ({
      ...feature,
      name: below(prefix, feature.name),
      dir: real(feature.dir),
      spec: realIfAny(feature.spec),
      plan: realIfAny(feature.plan),
    })),
    diagnostics: combined.diagnostics?.map((diagnostic) => ({ ...diagnostic, file: real(diagnostic.file) })),
    unread: [
      ...(combined.unread ?? []).map(({ path, reason }) => ({ path: real(path), reason })),
      ...twins.map((path) => ({ path, reason: "a file whose name differs only in letter case is read in its place" })),
    ],
  };
}
