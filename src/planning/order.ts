import type { Blocker, Task } from "../backlog/portfolio.js";
import { count, groupBy } from "../support/collections.js";
import type { Section } from "../tasks/task-list.js";
import { addBlocker, extend, isUnderWay, type OpenTree } from "./open-tree.js";

const STORY_HEADING =
  /user stor(?:y|ies\W{0,3}\d)|\bstory\W{0,2}\d|\bUS-?\d|用[户戶]故事|使用者故事|ユーザーストーリー|사용자 스토리/i;
const SHARED_HEADING = /\b(?:setup|foundation(?:al|s)?|polish)\b/i;
const STORY_LABEL = /^(?:US|Story)[- ]?\d/i;

/** Holds back the open tasks of one file as its format's order of work asks. */
export function blockByOrder(tasks: readonly Task[], tree: OpenTree): void {
  const { file, list } = (tasks[0] as Task).source;
  if (file.format.order === "phases") blockByPhases(tasks, tree);
  else if (file.format.order === "steps") blockBySteps(tree.roots, tree);
  else if (file.format.order === "sequence") {
    if (list.waves?.length) blockByWaves(list.waves, tree);
    else blockInSequence(tree.roots, tree);
  }
}

export function phaseOf({ source, written }: Task): Section["phase"] {
  return source.list.sections[written.section]?.phase;
}

/** Each task waits for the step before it. A step is one task, or parallel tasks that follow each other directly. */
function blockInSequence(
  siblings: readonly Task[],
  tree: OpenTree,
  above?: Blocker,
  phase?: Blocker,
  exempt?: ReadonlyMap<Task, unknown>,
): void {
  let before = above;
  let step: Task[] = [];
  for (const task of siblings) {
    const joinsStep = task.item.parallel && step[0]?.item.parallel;
    const holdsNothingUp = task.item.optional;
    const waitsFor = joinsStep ? before : extend(before, "order", step);
    if (!holdsNothingUp) {
      if (!joinsStep) [before, step] = [waitsFor, []];
      step.push(task);
    }
    const free = isUnderWay(task);
    if (!free && !exempt?.has(task)) {
      addBlocker(task, phase);
      addBlocker(task, waitsFor);
    }
    const children = tree.childrenOf(task);
    if (children) blockInSequence(children, tree, free ? undefined : waitsFor, free ? undefined : phase, exempt);
  }
}

/** Each task waits for its siblings of a lower step, and for whatever its parent waits for. */
function blockBySteps(siblings: readonly Task[], tree: OpenTree, above?: Blocker): void {
  let earlier = above;
  for (const [, step] of [...groupBy(siblings, ({ written }) => written.step ?? 0)].sort(([a], [b]) => a - b)) {
    for (const task of step) {
      const waitsFor = isUnderWay(task) ? undefined : earlier;
      addBlocker(task, waitsFor);
      blockBySteps(tree.childrenOf(task) ?? [], tree, waitsFor);
    }
    earlier = extend(
      earlier,
      "order",
      step.filter((task) => tree.isRequired(task)),
    );
  }
}

function blockByPhases(tasks: readonly Task[], tree: OpenTree): void {
  const lineOf = (task: Task): number | undefined => phaseOf(task)?.line;
  const roots = groupBy(tree.roots, lineOf);
  let allEarlier: Blocker | undefined;
  let sharedEarlier: Blocker | undefined;
  for (const [line, phase] of groupBy(tasks, lineOf)) {
    const open = roots.get(line);
    if (!open) continue;
    const story = isStory(phase);
    const begun = phase.some((task) => task.item.status === "done" || isUnderWay(task));
    blockInSequence(open, tree, undefined, begun ? undefined : story ? sharedEarlier : allEarlier);
    const required = open.filter((task) => tree.isRequired(task));
    allEarlier = extend(allEarlier, "phase", required);
    if (!story) sharedEarlier = extend(sharedEarlier, "phase", required);
  }
}

function isStory(phase: Task[]): boolean {
  const heading = phaseOf(phase[0] as Task)?.text ?? "";
  const labelled = count(phase, ({ item }) => item.labels?.some((label) => STORY_LABEL.test(label)));
  // "Foundational (blocks US1)" is no story, and "User Story 2 - Setup wizard" is one.
  const name = heading.replace(/[(（].*/, "");
  if (STORY_HEADING.test(name)) return true;
  if (SHARED_HEADING.test(name)) return false;
  return STORY_HEADING.test(heading) || (labelled > 0 && labelled * 2 >= count(phase, ({ parent }) => !parent));
}

/** A subtask is in the wave of its parent. A task in no wave, such as a checkpoint, goes top to bottom. */
function blockByWaves(waves: string[][], tree: OpenTree): void {
  const waveOfId = new Map<string | null, number>(waves.flatMap((ids, wave) => ids.map((id) => [id, wave] as const)));
  const waveOf = new Map<Task, number>();
  for (const task of tree.open) {
    const wave = waveOfId.get(task.item.id) ?? (task.parent && waveOf.get(task.parent));
    if (wave !== undefined) waveOf.set(task, wave);
  }
  blockInSequence(tree.roots, tree, undefined, undefined, waveOf);
  let earlier: Blocker | undefined;
  for (const [, tasks] of [...groupBy(waveOf.keys(), (task) => waveOf.get(task) as number)].sort(([a], [b]) => a - b)) {
    for (const task of tasks) if (!isUnderWay(task)) addBlocker(task, earlier);
    // A parent cannot close before its subtasks in later waves, so it must not hold them up.
    earlier = extend(
      earlier,
      "wave",
      tasks.filter((task) => tree.isRequired(task) && !tree.childrenOf(task)?.some((child) => tree.isRequired(child))),
    );
  }
}
