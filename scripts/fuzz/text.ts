import fc from "fast-check";

/** Mostly the given pieces, which are separated by "|", and now and then any characters. */
export const textOf = (pieces: string): fc.Arbitrary<string> =>
  fc
    .array(
      fc.oneof(
        { weight: 12, arbitrary: fc.constantFrom(...pieces.split("|")) },
        fc.string({ unit: "binary", maxLength: 3 }),
      ),
      { maxLength: 80, size: "max" },
    )
    .map((parts) => parts.join(""));
