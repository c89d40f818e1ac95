import type { Section } from "../../lists/task-list.js";
import { groupBy } from "../../support/collections.js";
import type { Blocker, Task } from "../work.js";
import { addBlocker, blockerOf, holdsUpSiblings, isUnderWay, type OpenTree } from "./open-tree.js";
import { storiesOf, writesTests } from "./stories.js";

/** Holds back the open tasks of one file as its format's order of work asks. */
export function blockByOrder(tasks: readonly Task[], tree: OpenTree): void {
  const { file, list } = (tasks[0] as Task).source;
  if (file.format.order === "phases") blockByPhases(tasks, tree);
  else if (file.format.order === "steps") blockBySteps(tree);
  else if (file.format.order === "sequence") {
    if (list.waves?.length) blockByWaves(list.waves, tree);
    else blockInSequence(tree.roots, tree, {});
  }
}

export function phaseOf({ source, written }: Task): Section["phase"] {
  return source.list.sections[written.section]?.phase;
}

interface SequenceRules {
  /** The earlier phases that these tasks wait for. */
  phases?: readonly (Blocker | undefined)[];
  /** Parallel code does not join the step of the parallel tests before it. */
  testsFirst?: boolean;
  /** Tasks that wait by another rule. */
  exempt?: ReadonlyMap<Task, unknown>;
}

/** Each task waits for the step before it. A step is one task, or parallel tasks that follow each other directly. */
function blockInSequence(roots: readonly Task[], tree: OpenTree, rules: SequenceRules): void {
  // A list that grows while it is read, since subtasks may nest deeper than calls can.
  const levels = [{ siblings: roots, above: undefined as Blocker | undefined, phases: rules.phases ?? [] }];
  for (const { siblings, above, phases } of levels) {
    let before = above;
    let step: Task[] = [];
    for (const task of siblings) {
      const last = step.at(-1);
      const joinsStep =
        task.item.parallel && last?.item.parallel && !(rules.testsFirst && writesTests(last) && !writesTests(task));
      const waitsFor = joinsStep ? before : blockerOf(step, "order", before);
      if (holdsUpSiblings(task)) {
        if (!joinsStep) [before, step] = [waitsFor, []];
        step.push(task);
      }
      const free = isUnderWay(task);
      if (!free && !rules.exempt?.has(task)) {
        for (const phase of phases) addBlocker(task, phase);
        addBlocker(task, waitsFor);
      }
      const children = tree.childrenOf(task);
      if (children) levels.push({ siblings: children, above: free ? undefined : waitsFor, phases: free ? [] : phases });
    }
  }
}

/** Each task waits for its siblings of a lower step, and for whatever its parent waits for. */
function blockBySteps(tree: OpenTree): void {
  const levels: { siblings: Task[]; above?: Blocker }[] = [{ siblings: tree.roots }];
  for (const { siblings, above } of levels) {
    let earlier = above;
    for (const step of inOrder(groupBy(siblings, ({ written }) => written.step ?? 0))) {
      for (const task of step) {
        const waitsFor = isUnderWay(task) ? undefined : earlier;
        addBlocker(task, waitsFor);
        const children = tree.childrenOf(task);
        if (children) levels.push({ siblings: children, above: waitsFor });
      }
      const required = step.filter((task) => tree.isRequired(task));
      earlier = blockerOf(required, "order", earlier);
    }
  }
}

/** A shared phase waits for all before it. A story's phase waits for the shared ones, and for those of the same story. */
function blockByPhases(tasks: readonly Task[], tree: OpenTree): void {
  const lineOf = (task: Task): number | undefined => phaseOf(task)?.line;
  const roots = groupBy(tree.roots, lineOf);
  let allEarlier: Blocker | undefined;
  let sharedEarlier: Blocker | undefined;
  const earlierOfStory = new Map<string, Blocker | undefined>();
  for (const [line, phase] of groupBy(tasks, lineOf)) {
    const open = roots.get(line);
    if (!open) continue;
    const stories = storiesOf(phaseOf(phase[0] as Task)?.text ?? "", phase);
    const earlier = stories ? [sharedEarlier, ...stories.map((story) => earlierOfStory.get(story))] : [allEarlier];
    blockInSequence(open, tree, { phases: phase.some(hasBegun) ? [] : earlier, testsFirst: true });
    const required = open.filter((task) => tree.isRequired(task));
    allEarlier = blockerOf(required, "phase", allEarlier);
    if (!stories) sharedEarlier = blockerOf(required, "phase", sharedEarlier);
    for (const story of stories ?? [])
      earlierOfStory.set(story, blockerOf(required, "phase", earlierOfStory.get(story)));
  }
}

function hasBegun(task: Task): boolean {
  const { criterion, status, state } = task.item;
  return !criterion && ((status === "done" && state !== "cancelled") || isUnderWay(task));
}

/** A subtask is in the wave of its parent. A task in no wave, such as a checkpoint, goes top to bottom. */
function blockByWaves(waves: string[][], tree: OpenTree): void {
  const waveOfId = new Map<string | null, number>(waves.flatMap((ids, wave) => ids.map((id) => [id, wave] as const)));
  const waveOf = new Map<Task, number>();
  for (const task of tree.open) {
    const wave = waveOfId.get(task.item.id) ?? (task.parent && waveOf.get(task.parent));
    if (wave !== undefined) waveOf.set(task, wave);
  }
  blockInSequence(tree.roots, tree, { exempt: waveOf });
  let earlier: Blocker | undefined;
  for (const tasks of inOrder(groupBy(waveOf.keys(), (task) => waveOf.get(task) as number))) {
    for (const task of tasks) if (!isUnderWay(task)) addBlocker(task, earlier);
    // A parent cannot close before its subtasks in later waves, so it must not hold them up.
    const required = tasks.filter(
      (task) => tree.isRequired(task) && !tree.childrenOf(task)?.some((child) => tree.isRequired(child)),
    );
    earlier = blockerOf(required, "wave", earlier);
  }
}

function inOrder(groups: Map<number, Task[]>): Task[][] {
  return [...groups].sort(([a], [b]) => a - b).map(([, tasks]) => tasks);
}
