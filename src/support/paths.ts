import { isAbsolute, relative, sep } from "node:path";

export function withForwardSlashes(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

export function relativePath(from: string, to: string): string {
  return withForwardSlashes(relative(from, to));
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relativePath(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

// The rest are for forward-slash paths inside a project, where "" is its root.

export function below(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

/** "a/b/c" gives "a/b" and "a". */
export function foldersAbove(path: string): string[] {
  const folder = folderOf(path);
  return folder ? [folder, ...foldersAbove(folder)] : [];
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** In lower case. */
export function firstNameOf(path: string): string {
  return (path.split("/", 1)[0] as string).toLowerCase();
}

/** `path` as seen from `folder`, or undefined when it is not below it. */
export function pathBelow(folder: string, path: string): string | undefined {
  if (!folder) return path;
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}

/** `.git` and `.env` files may hold secrets, so no link or setting leads into them. */
export function isPrivatePath(path: string): boolean {
  return /(?:^|\/)\.(?:git(?:\/|$)|env[^/]*$)/i.test(path);
}
