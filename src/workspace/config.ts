import type { Priority, TaskRules } from "../lists/task-list.js";
import { unique } from "../support/collections.js";
import { findPath } from "./folder-contents.js";

export const CONFIG_FILE = "BaseContext.yaml";

export const TIE_BREAKERS = [
  "momentum_first",
  "unblocker_first",
  "short_first",
  "oldest_first",
  "least_recent_project",
] as const;
export type TieBreaker = (typeof TIE_BREAKERS)[number];

export const STEERING_KEYS = ["focus", "parked"] as const;
export type SteeringKey = (typeof STEERING_KEYS)[number];

/** An entry of `prioritization.focus` or `prioritization.parked`. */
export interface SteeringEntry {
  key: SteeringKey;
  /** A project or a group, or the uid of a feature, a list or a task. */
  name: string;
  /** The last day on which it holds. */
  until?: string;
}

export interface Config {
  timezone?: string;
  taskRules: TaskRules;
  include: string[];
  exclude: string[];
  /** The names of the formats that are not read. */
  formatsOff: string[];
  branches: boolean;
  /** Mark idle work in the backlog, which takes git. */
  activity: boolean;
  /** 0 reads branches of any age. */
  branchMaxAgeDays: number;
  dailyTasksMax: number;
  weeklyProjectsMax: number;
  /** 0 calls nothing idle. */
  idleDays: number;
  order: (Priority | TieBreaker)[];
  tieBreakers: TieBreaker[];
  steering: SteeringEntry[];
  /** On keys that are probably misspelled. */
  slips: string[];
}

export const DEFAULT_CONFIG: Config = {
  taskRules: { parallelIsP1: true },
  include: [],
  exclude: [],
  formatsOff: [],
  branches: false,
  activity: false,
  branchMaxAgeDays: 30,
  dailyTasksMax: 5,
  weeklyProjectsMax: 3,
  idleDays: 30,
  order: ["P1", "P2", "P3"],
  tieBreakers: ["momentum_first"],
  steering: [],
  slips: [],
};

export function hasConfig(folder: string): boolean {
  return findPath(folder, CONFIG_FILE) !== undefined;
}

/** The most urgent first. */
export function priorityOrder({ order }: Config): Priority[] {
  return unique([...order.filter(isPriority), "P1", "P2", "P3"]);
}

/** What ranks the picks, in turn. Priority stands where `order` first names one, or else first. */
export function rulesOf({ order, tieBreakers }: Config): ("priority" | TieBreaker)[] {
  const listed = order.map((entry) => (isPriority(entry) ? "priority" : entry));
  return unique([...(listed.includes("priority") ? [] : ["priority" as const]), ...listed, ...tieBreakers]);
}

function isPriority(entry: Priority | TieBreaker): entry is Priority {
  return /^P\d$/.test(entry);
}
