import { expect } from "vitest";
import { CHECKOUT, read } from "./workspace.js";

/**
 * Holds today's surface to a file in test/surface/, to which lines are only ever added.
 * `namesIn` turns a text into its single promises, such as "scan --verbose".
 */
export function expectPinned(file, today, namesIn) {
  const pinned = new Set(namesIn(read(CHECKOUT, "test/surface", file)));
  const present = new Set(namesIn(today));
  expect({
    broken: [...pinned].filter((name) => !present.has(name)),
    notYetPinned: [...present].filter((name) => !pinned.has(name)),
  }).toEqual({ broken: [], notYetPinned: [] });
}

const linesOf = (text) => text.split("\n").filter(Boolean);

/** From "scan --output <file> --json". */
export const flagsIn = (text) =>
  linesOf(text).flatMap((line) => {
    const [usage, ...flags] = line.split(/ (?=--)/);
    // A command with an optional argument also keeps the promises of the one without.
    const forms = [usage, usage.replace(/ \[.*\]$/, "")];
    return forms.flatMap((form) => [form, ...flags.map((flag) => `${form} ${flag}`)]);
  });

/** From "log: since events[uid at]". */
export const jsonKeysIn = (text) =>
  linesOf(text).flatMap((line) => {
    const [command, keys] = line.split(": ");
    return [...keys.matchAll(/(\w+)(?:\[(.*?)\])?/g)].flatMap(([, key, inner]) => [
      `${command}: ${key}`,
      ...(inner?.split(" ").map((field) => `${command}: ${key}.${field}`) ?? []),
    ]);
  });

/** From "tool(input, input)" with its outputs on the next line. */
export const toolFieldsIn = (text) =>
  [...text.matchAll(/^(\w+)\((.*)\)\n +(.*)/gm)].flatMap(([, tool, inputs, outputs]) => [
    ...(inputs.match(/\w+/g) ?? []).map((name) => `${tool} takes ${name}`),
    ...(outputs.match(/\w+/g) ?? []).map((name) => `${tool} gives ${name}`),
  ]);
