import { isDeepStrictEqual } from "node:util";
import { unique } from "../../support/collections.js";

export interface MergedFields<T> {
  value: T;
  /** The fields that both sides changed differently. They have their side's value. */
  conflicts: (keyof T)[];
}

export function areEqual(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === "object" && isDeepStrictEqual(a, b));
}

export function differingFields<T extends object>(a: T, b: T): (keyof T)[] {
  const fields = unique([...Object.keys(a), ...Object.keys(b)]) as (keyof T)[];
  return fields.filter((field) => !areEqual(a[field], b[field]));
}

/** Each field from the side that changed it. Where both changed a list of names or numbers, each entry is merged. */
export function mergeFields<T extends object>(base: Partial<T>, ours: T, theirs: T): MergedFields<T> {
  const merged: MergedFields<T> = { value: { ...ours }, conflicts: [] };
  for (const field of differingFields(ours, theirs)) {
    const [former, our, their]: unknown[] = [base[field], ours[field], theirs[field]];
    if (areEqual(former, their)) continue;
    merged.value[field] = theirs[field];
    if (areEqual(former, our)) continue;
    if (isSet(former) && isSet(our) && isSet(their)) merged.value[field] = mergeSets(former, our, their) as T[keyof T];
    else merged.conflicts.push(field);
  }
  return merged;
}

function isSet(value: unknown): value is unknown[] | undefined {
  return value === undefined || (Array.isArray(value) && value.every((entry) => typeof entry !== "object"));
}

function mergeSets(base: unknown[] = [], ours: unknown[] = [], theirs: unknown[] = []): unknown[] | undefined {
  const [former, our, their] = [new Set(base), new Set(ours), new Set(theirs)];
  const kept = unique([...ours, ...theirs]).filter(
    (entry) => !former.has(entry) || (our.has(entry) && their.has(entry)),
  );
  return kept.length ? kept : undefined;
}
