import { join } from "node:path";
import type { PartInputs, ProjectPart } from "../../backlog/project-part.js";
import { possibleBlobIds } from "../../git/blobs.js";
import { refPaths } from "../../git/head.js";
import type { ProjectCheckout } from "../../git/project-repositories.js";
import { groupBy, unique } from "../../support/collections.js";
import { attempt, GitError } from "../../support/errors.js";
import { below } from "../../support/paths.js";
import { readBytes, readTextIfThere } from "../../support/read-file.js";
import { type SourceLinks, urlBelow } from "./source-url.js";

export const linksPart: ProjectPart<{ links?: SourceLinks }> = {
  name: "links",
  async make(inputs) {
    const checkout = await inputs.checkout();
    if (!checkout) return {};
    const settings = join(checkout.repository.commonDir, "config");
    inputs.dependOn([settings]);
    // This spares starting git.
    if (!/github|gitlab|bitbucket/i.test(readTextIfThere(settings) ?? "")) return {};
    // A push or a fetch rewrites one of these.
    inputs.dependOn(refPaths(checkout.repository));
    try {
      return { links: await compareWithRemote(inputs, checkout) };
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      inputs.doNotKeep();
      return {};
    }
  },
};

async function compareWithRemote(inputs: PartInputs, checkout: ProjectCheckout): Promise<SourceLinks | undefined> {
  const { project, repository, prefix } = checkout;
  const { tasks, features } = await inputs.workAsWritten();
  const { commit: head } = await checkout.head();
  if (!head || tasks.length + features.length === 0) return undefined;
  const pushed = await (await import("../../git/pushed.js")).findPushedCommit(repository, head);
  if (!pushed) return undefined;

  const dir = project.path && `${project.path}/`;
  const tasksByPath = groupBy(
    tasks.filter(({ item }) => !item.branch),
    ({ item }) => item.file.slice(dir.length),
  );
  const specs = features.flatMap(({ feature, folder }) => (folder.spec ? [[feature.uid, folder.spec] as const] : []));
  const tops = unique(
    [...tasksByPath.keys(), ...specs.map(([, path]) => path)].map((path) => path.split("/")[0] as string),
  );
  const { readFiles } = await import("../../git/changes.js");
  const { BlobReader } = await import("../../git/blob-reader.js");
  const listed = await readFiles(
    repository.top,
    pushed.commit,
    tops.map((top) => `:(literal)${below(prefix, top)}`),
  );
  const blobIds = new Map(listed.map(({ path, after }) => [path, after]));
  const compare = (path: string, maxBytes?: number): { id?: string; bytes?: Buffer; isSame: boolean } => {
    const id = blobIds.get(below(prefix, path));
    const bytes = id ? attempt(() => readBytes(join(project.dir, path), maxBytes)) : undefined;
    return { id, bytes, isSame: Boolean(id && bytes && possibleBlobIds(bytes, id.length).includes(id)) };
  };

  const blobs = new BlobReader(repository);
  const differing = [...tasksByPath]
    .map(([path, own]) => {
      const maxBytes = own[0]?.source.file.format.maxBytes;
      return { path, maxBytes, lines: own.map(({ item }) => item.line), ...compare(path, maxBytes) };
    })
    .filter(({ isSame }) => !isSame);
  blobs.expected = new Set(differing.flatMap(({ id }) => id ?? []));
  const changed: SourceLinks["changed"] = {};
  for (const { path, maxBytes, lines, id, bytes } of differing) {
    // A partial clone may lack the blob.
    const there = id && (await blobs.read(id, maxBytes).catch(() => undefined));
    changed[path] = bytes && there ? matchLines(lines, bytes, there) : {};
  }
  return {
    host: pushed.host,
    url: urlBelow(pushed.url, prefix),
    dir,
    changed,
    specs: Object.fromEntries(specs.filter(([, path]) => compare(path).isSame)),
  };
}

/** Only a line that stands once in each version is surely the same. */
function matchLines(lines: readonly number[], here: Buffer, there: Buffer): Record<number, number> {
  const [own = [], pushed = []] = [here, there].map((bytes) => bytes.toString("latin1").split(/\r?\n/));
  const [ownPlaces, pushedPlaces] = [own, pushed].map((texts) => groupBy([...texts.keys()], (index) => texts[index]));
  return Object.fromEntries(
    lines.flatMap((line) => {
      const text = own[line - 1];
      const [index, other] = pushedPlaces?.get(text) ?? [];
      return index !== undefined && other === undefined && ownPlaces?.get(text)?.length === 1
        ? [[line, index + 1]]
        : [];
    }),
  );
}
