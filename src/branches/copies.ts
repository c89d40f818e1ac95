import { join } from "node:path";
import type { Contents, FeatureSource, Source } from "../backlog/portfolio.js";
import type { TaskFile } from "../formats/format.js";
import type { TaskArchive } from "../git/task-archive.js";
import { readBytes } from "../support/read-file.js";
import { parseSpec, type SpecSummary } from "../tasks/parse-spec.js";
import { parseTaskFile } from "../tasks/parse-tasks.js";
import type { TaskList, TaskRules } from "../tasks/task-list.js";
import { mergeLists } from "./merge-lists.js";
import type { ChangedFile, Offer } from "./offers.js";

/** A unit as it will be once its line of work is merged. */
export interface Copy {
  offer: Offer;
  sources: Source[];
  feature?: FeatureSource;
}

/** Reads the files that offers have changed, with one batch of git calls for all of them. */
export class CopyReader {
  /** Some version was not in the clone. */
  hasGaps = false;
  private readonly archive: TaskArchive;
  private readonly rules: TaskRules;
  private lists = new Map<string, TaskList>();
  private specs = new Map<string, SpecSummary>();

  constructor(archive: TaskArchive, rules: TaskRules) {
    this.archive = archive;
    this.rules = rules;
  }

  async fetch(offers: readonly Offer[]): Promise<void> {
    const blobs = (wanted: (offer: Offer, path: string) => boolean): string[] =>
      offers.flatMap((offer) =>
        offer.changed
          .filter(({ path }) => wanted(offer, path))
          .flatMap(({ path, base, laterVersions }) => [
            ...(offer.snapshot.dir ? [] : offer.snapshot.idsOf(path)),
            ...(base ? [base] : []),
            ...laterVersions,
          ]),
      );
    this.lists = await this.archive.taskLists(
      blobs(({ unit }, path) => unit.taskFiles.some((file) => file.path === path)),
    );
    this.specs = await this.archive.specs(blobs(({ unit }, path) => unit.feature?.spec === path));
  }

  /** Undefined when it turns out to add nothing to the checkout's `contents`. */
  async copyOf(offer: Offer, contents: Contents): Promise<Copy | undefined> {
    const { unit, replaces, changed, line } = offer;
    const ours = contents.sources.filter(({ file }) => replaces?.paths.includes(file.path));
    const ourFeature = contents.features.find(({ unit }) => unit.place === replaces?.place);
    const sources = new Map(ours.map((source) => [source.file.path, source]));
    let adds = replaces !== undefined && replaces.place !== unit.place;
    for (const change of changed) {
      const file = unit.taskFiles.find(({ path }) => path === change.path);
      const source = file && (await this.sourceOf(offer, file, change, sources.get(change.formerPath)));
      if (source) sources.set(change.formerPath, source);
      adds ||= file ? source !== undefined : !change.checkoutChanged;
    }
    if (!adds) return undefined;
    const specChange = changed.find(({ path, checkoutChanged }) => path === unit.feature?.spec && !checkoutChanged);
    const spec = specChange ? await this.parsed(offer, specChange.path, this.specs, parseSpec) : ourFeature?.spec;
    const folder = unit.feature && {
      ...unit.feature,
      spec: unit.feature.spec ?? ourFeature?.folder.spec,
      plan: unit.feature.plan ?? ourFeature?.folder.plan,
    };
    const isOnLine = (source: Source): boolean => offer.snapshot.idsOf(source.file.path).length > 0;
    return {
      offer,
      sources: [...sources.values()].map((source) =>
        isOnLine(source) ? { ...source, unit, branch: line.name } : { ...source, unit },
      ),
      feature: folder && { unit, folder, spec, branch: line.name, tip: line.tip },
    };
  }

  private async sourceOf(
    offer: Offer,
    file: TaskFile,
    { base, checkoutChanged, formerPath, laterVersions }: ChangedFile,
    ours: Source | undefined,
  ): Promise<Source | undefined> {
    const list = await this.parsed(offer, file.path, this.lists, (bytes) => parseTaskFile(bytes, this.rules));
    if (!list) return undefined;
    const theirs: Source = {
      file,
      list,
      unit: offer.unit,
      from: { name: "", versionOf: () => undefined, read: (path) => this.bytesOf(offer, path) },
    };
    const former = this.lists.get(base ?? "");
    const hadItAll = (blob: string): boolean =>
      this.lists.has(blob) && !mergeLists(former, this.lists.get(blob) as TaskList, list);
    if (laterVersions.some(hadItAll)) return undefined;
    if (!ours || !checkoutChanged) return theirs;
    const merged = mergeLists(former, ours.list, list);
    if (merged) return { ...theirs, list: merged.list, fromCheckout: { tasks: merged.fromCheckout, source: ours } };
    return formerPath === file.path ? undefined : { ...ours, file };
  }

  private async parsed<T>(
    offer: Offer,
    path: string,
    known: Map<string, T>,
    parse: (bytes: Buffer) => Promise<T>,
  ): Promise<T | undefined> {
    const { snapshot } = offer;
    const result = snapshot.dir
      ? await this.bytesOf(offer, path).then(parse, () => undefined)
      : known.get(snapshot.idsOf(path)[0] ?? "");
    this.hasGaps ||= result === undefined;
    return result;
  }

  private async bytesOf({ snapshot }: Offer, path: string): Promise<Buffer> {
    return snapshot.dir ? readBytes(join(snapshot.dir, path)) : this.archive.bytesOf(snapshot.idsOf(path)[0] as string);
  }
}
