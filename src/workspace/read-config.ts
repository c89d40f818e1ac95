import { join } from "node:path";
import { distance } from "fastest-levenshtein";
import * as v from "valibot";
import { FORMAT_NAMES } from "../formats/formats.js";
import { attempt, CtxError } from "../support/errors.js";
import { shorten } from "../support/text.js";
import { calendarIn, isDay } from "../support/time.js";
import { CONFIG_FILE, type Config, DEFAULT_CONFIG, STEERING_KEYS, TIE_BREAKERS } from "./config.js";
import { findPath } from "./folder-contents.js";
import { readYamlFile } from "./yaml-file.js";

// Each message reads "<what it must be>|<a valid value>".
function section<T extends v.ObjectEntries>(entries: T, example: string) {
  const message = `a mapping|${example}`;
  const mapping = v.custom<object>((value) => !Array.isArray(value), message);
  return v.nullish(v.pipe(mapping, v.object(entries, message)));
}

function listOf<T extends v.GenericSchema>(entry: T, message: string) {
  const oneOrMany = v.transform((value: unknown) => (typeof value === "string" ? [value] : value));
  return v.nullish(v.pipe(v.unknown(), oneOrMany, v.array(entry, message)));
}

function globs(example: string) {
  const message = `a list of relative globs without ".."|${example}`;
  const staysInside = (glob: string): boolean => !/^$|^!?$|^[\\/]|^[a-z]:|(?:^|[\\/])\.\.(?:[\\/]|$)/i.test(glob);
  return listOf(v.pipe(v.string(message), v.check(staysInside, message)), message);
}

function choices<const T extends string>(names: readonly T[], example: string) {
  const message = `a list of ${names.join(", ")}|${example}`;
  return listOf(v.picklist(names, message), message);
}

function text(isValid: (value: string) => unknown, message: string) {
  return v.nullish(
    v.pipe(
      v.string(message),
      v.check((value) => Boolean(attempt(() => isValid(value))), message),
    ),
  );
}

function wholeNumber(least: number, example: number) {
  const message = `a whole number from ${least} up|${example}`;
  return v.nullish(v.pipe(v.number(message), v.integer(message), v.minValue(least, message)));
}

const flag = v.nullish(v.boolean("true or false|true"));

const FORMATS_MESSAGE = `a mapping of ${FORMAT_NAMES.join(", ")} to true or false|{ kiro: false }`;

/** The pattern is used inside larger ones, and may have been written for Python: `(?P<id>OPS-\d+)`. */
const withoutGroupNames = (pattern: string): string => pattern.replace(/\(\?P?<\w+>/g, "(?:");

const SteeringName = v.pipe(v.union([v.string(), v.number()]), v.transform(String), v.nonEmpty());
// YAML 1.1 makes a date of a day without quotes.
const Day = v.pipe(
  v.unknown(),
  v.transform((value) => (value instanceof Date ? attempt(() => value.toISOString().slice(0, 10)) : value)),
  v.custom<string>((value) => typeof value === "string" && isDay(value)),
);
const SteeringEntrySchema = v.pipe(
  v.unknown(),
  v.transform((entry) => (typeof entry === "object" ? entry : { name: entry })),
  v.object({ name: SteeringName, until: v.nullish(Day) }),
);

const SECTIONS = {
  rules: {
    include_open_tasks_from: globs('["checklists/**/*.md", "TODO.md"]'),
    exclude: globs('["old/**"]'),
    task_id_pattern: text(
      (pattern) => !new RegExp(withoutGroupNames(pattern)).test(""),
      "a regular expression that matches an ID|'OPS-\\d+'",
    ),
    formats: v.nullish(
      v.pipe(
        v.custom<object>((value) => typeof value === "object" && !Array.isArray(value), FORMATS_MESSAGE),
        v.record(v.picklist(FORMAT_NAMES, FORMATS_MESSAGE), v.boolean("true or false|false")),
      ),
    ),
    parallel_is_p1: flag,
    branches: flag,
    activity: flag,
    branch_max_age_days: wholeNumber(0, 30),
  },
  wip_limits: { daily_tasks_max: wholeNumber(1, 5), weekly_projects_max: wholeNumber(1, 3) },
  prioritization: {
    order: choices(["P1", "P2", "P3", ...TIE_BREAKERS], "[P1, P2, P3]"),
    idle_days: wholeNumber(0, 30),
    tie_breakers: choices(TIE_BREAKERS, "[momentum_first, short_first]"),
    // Other programs may have kept their own values under these two keys, so a wrong one is only a note.
    focus: v.optional(v.unknown()),
    parked: v.optional(v.unknown()),
  },
};

const Settings = section(
  {
    timezone: text(calendarIn, "an IANA time zone|Europe/Berlin"),
    rules: section(SECTIONS.rules, "{ parallel_is_p1: false }"),
    wip_limits: section(SECTIONS.wip_limits, "{ daily_tasks_max: 5 }"),
    prioritization: section(SECTIONS.prioritization, "{ order: [P1, P2, P3] }"),
  },
  "timezone: UTC",
);

export async function readConfig(root: string): Promise<Config> {
  const { value, lineOf } = await readYamlFile(join(root, findPath(root, CONFIG_FILE) ?? CONFIG_FILE), CONFIG_FILE);
  const result = v.safeParse(Settings, value, { abortEarly: true });
  if (!result.success) throw errorFor(result.issues[0], lineOf);
  const { timezone, rules, wip_limits: limits, prioritization } = result.output ?? {};
  const slips = findSlips(value, lineOf);
  const steering = STEERING_KEYS.flatMap((key) =>
    [prioritization?.[key] ?? []].flat().flatMap((entry, index) => {
      const read = v.safeParse(SteeringEntrySchema, entry);
      if (read.success) return { key, name: read.output.name, until: read.output.until ?? undefined };
      slips.push(
        `${CONFIG_FILE}:${lineOf(["prioritization", key, index])}: an entry of prioritization.${key} was left out. Write a name, or { name: blog, until: 2026-01-05 }.`,
      );
      return [];
    }),
  );
  return {
    steering,
    slips,
    timezone: timezone ?? undefined,
    taskRules: {
      parallelIsP1: rules?.parallel_is_p1 ?? DEFAULT_CONFIG.taskRules.parallelIsP1,
      idPattern: rules?.task_id_pattern ? withoutGroupNames(rules.task_id_pattern) : undefined,
    },
    include: rules?.include_open_tasks_from ?? DEFAULT_CONFIG.include,
    exclude: rules?.exclude ?? DEFAULT_CONFIG.exclude,
    formatsOff: Object.entries(rules?.formats ?? {}).flatMap(([name, isOn]) => (isOn ? [] : name)),
    branches: rules?.branches ?? DEFAULT_CONFIG.branches,
    activity: rules?.activity ?? DEFAULT_CONFIG.activity,
    branchMaxAgeDays: rules?.branch_max_age_days ?? DEFAULT_CONFIG.branchMaxAgeDays,
    dailyTasksMax: limits?.daily_tasks_max ?? DEFAULT_CONFIG.dailyTasksMax,
    weeklyProjectsMax: limits?.weekly_projects_max ?? DEFAULT_CONFIG.weeklyProjectsMax,
    idleDays: prioritization?.idle_days ?? DEFAULT_CONFIG.idleDays,
    order: prioritization?.order ?? DEFAULT_CONFIG.order,
    tieBreakers: prioritization?.tie_breakers ?? DEFAULT_CONFIG.tieBreakers,
  };
}

/** Other programs keep their keys in the file too, so only one that is close to ours is pointed out. */
function findSlips(value: unknown, lineOf: (keys: unknown[]) => number): string[] {
  return Object.entries(SECTIONS).flatMap(([name, entries]) => {
    const written = Object.keys((value as Record<string, object | null> | null)?.[name] ?? {});
    const unused = Object.keys(entries).filter((known) => !written.includes(known));
    return written
      .filter((key) => !Object.hasOwn(entries, key))
      .flatMap((key) => {
        const meant = unused.find((known) => distance(key.toLowerCase(), known) <= known.length / 3);
        return meant
          ? `${CONFIG_FILE}:${lineOf([name, key])}: ${name}.${key} is not a setting. Did you mean ${meant}?`
          : [];
      });
  });
}

function errorFor(issue: v.BaseIssue<unknown>, lineOf: (keys: unknown[]) => number): CtxError {
  const path = issue.path?.map(({ key }) => key) ?? [];
  const isBadKey = issue.path?.at(-1)?.origin === "key";
  const keys = path.slice(0, isBadKey ? -1 : undefined).filter((key) => typeof key === "string");
  const [expected, example] = issue.message.split("|");
  const found = shorten(attempt(() => JSON.stringify(issue.input)) ?? issue.received, 60);
  const sample = keys.length ? `${keys.map((key, depth) => `${"  ".repeat(depth + 1)}${key}:`).join("\n")} ` : "  ";
  const complaint = `${keys.join(".") || "the file"} must be ${expected}, not ${found}.`;
  return new CtxError("bad-config", `${CONFIG_FILE}:${lineOf(path)}: ${complaint} For example:\n${sample}${example}`);
}
