import { join } from "node:path";
import { pathsOf } from "../../formats/reader/units.js";
import { mayBeCopy } from "../../formats/shared/copies.js";
import { decode } from "../../lists/markdown/decode.js";
import type { TaskRules } from "../../lists/task-list.js";
import { once } from "../../support/async.js";
import { count } from "../../support/collections.js";
import { attempt } from "../../support/errors.js";
import { folderOf, nameOf, pathBelow } from "../../support/paths.js";
import { readStart } from "../../support/read-file.js";
import { plural } from "../../support/text.js";
import { Cache } from "../../workspace/cache.js";
import type { OtherFile } from "../../workspace/discovery/project.js";
import { realPathOr } from "../../workspace/repository.js";
import type { PartInputs } from "../project-part.js";
import type { ProjectWork } from "../work.js";
import type { UnreadFile } from "./unread.js";

/** What the start of a file holds. It is cached, so it depends on that file alone. */
interface Sample {
  /** It has the shape of its tool's open work. */
  isToolWork: boolean;
  /** It is the project's TODO.md, with bullets and no task. */
  hasOnlyBullets: boolean;
  /** The titles of its open tasks, without criteria. */
  open: string[];
  /** How many of those have an ID. */
  withIds: number;
  done: number;
  /** The share of its lines that are tasks. */
  density: number;
}

const BYTES_READ = 256 * 1024;
const OPEN_BOX = /\[[ ~-]?\]|☐/;
/** "TODO.md", "docs/phase-2-tasks.md", "MILESTONES.md", "待办.md" */
const LIST_NAME =
  /(?:^|[_. -])(?:tasks?|to-?dos?|backlog|roadmap|milestones?|tareas|tarefas|aufgaben|задачи)(?:[_. -]|$)|待[办辦]|任[务務]|路[线線][图圖]|タスク|할 ?일/i;
/** Its boxes are ticked anew each time that it is used, or they check work that is described elsewhere. */
const FORM_NAME =
  /(?:^|[_. -])(?:readme|contributing|changelog|claude|agents|gemini|security|template|pull|pr|release|releasing|deploy\w*|publish\w*|runbook|guide|setup|test\w*|qa|uat|verif\w*|validat\w*|review\w*|audit|report|summary|retro\w*|research|prd|requirements|spec|adr|design|architecture|handoff)(?:[_. -]|$)/i;
/** A document with fewer open boxes only mentions some loose ends. */
const FEWEST_OPEN_IN_DOCUMENT = 4;
/** Where someone ticks boxes, a document is in use as a list. One with no tick must be little but boxes. */
const LEAST_DENSITY = { ticked: 0.15, unticked: 0.5 };
/** A file with this share of tasks among its lines is a list, however short. */
const PLAIN_LIST_DENSITY = 0.6;

/** Those of a project's other files that hold open work which its tasks do not repeat. */
export async function lookIntoOtherFiles(inputs: PartInputs, work: ProjectWork): Promise<UnreadFile[]> {
  const { project, portfolio } = inputs;
  const cache = new Cache<Sample>(portfolio.workspace, project, "other-files");
  const titles = once(() => new Set(work.tasks.map(({ item }) => item.title)));
  // A listed file may be a link to one of these.
  const linkTargets = once(
    () => new Set(project.units.flatMap(pathsOf).map((path) => realPathOr(join(project.dir, path)))),
  );
  const unread: UnreadFile[] = [];
  for (const file of project.otherFiles) {
    const { path, owner } = file;
    const absolute = join(project.dir, path);
    const [stamp] = inputs.dependOn([absolute]);
    const known = stamp ? cache.get(path, stamp) : undefined;
    const sample = known ?? (await takeSample(absolute, file, portfolio.workspace.config.taskRules));
    if (stamp && !known) cache.set(path, sample, stamp);
    const open = count(sample.open, (title) => !titles().has(title));
    if (sample.hasOnlyBullets)
      unread.push({ path, reason: "it is a list without boxes, so nothing says what is open" });
    if ((!sample.isToolWork && open === 0) || isSpareCopy(file, work) || linkTargets().has(absolute)) continue;
    if (sample.isToolWork)
      unread.push({ path, reason: `it looks like ${owner?.ownFiles.tool} work, but no rule reads it there` });
    else if ((open * 2 >= sample.open.length || (!owner && LIST_NAME.test(nameOf(path)))) && isList(file, sample, work))
      unread.push({ path, reason: `it has ${plural(open, "open task")}`, glob: path.replace(/[()[\]{}*?!]/g, "\\$&") });
  }
  cache.prune().save();
  return unread;
}

async function takeSample(absolute: string, { path, owner }: OtherFile, rules: TaskRules): Promise<Sample> {
  const bytes = attempt(() => readStart(absolute, BYTES_READ));
  const text = bytes ? (await decode(bytes)).text : "";
  const inside = pathBelow(owner?.home?.folder ?? "", path) ?? path;
  const isToolWork = owner?.ownFiles.showsOpenWork?.(text, inside) ?? false;
  const mayHaveTasks =
    !isToolWork &&
    !/\.(?:ya?ml|jsonl?|toml)$/i.test(path) &&
    (OPEN_BOX.test(text) || (owner?.roots && /\bT\d{3}\b/.test(text)));
  const all = mayHaveTasks ? (await import("../../lists/parse-tasks.js")).parseTasks(text, rules).tasks : [];
  // In a roadmap, boxes under "Success criteria" are the work that is left.
  const tasks = all.filter(({ criterion }) => !criterion || LIST_NAME.test(nameOf(path)));
  const open = tasks.filter(({ status }) => status === "open");
  return {
    isToolWork,
    hasOnlyBullets: /^todo\.\w+$/i.test(path) && /^[-*] \S/m.test(text) && !/\[.?\]|✅/.test(text),
    open: open.map(({ title }) => title),
    withIds: count(open, ({ id }) => id),
    done: tasks.length - open.length,
    density: tasks.length && tasks.length / count(text.split("\n"), (line) => line.trim()),
  };
}

/** "tasks-old.md" is no news while the original is read. */
function isSpareCopy({ path, owner }: OtherFile, { project }: ProjectWork): boolean {
  if (!mayBeCopy(nameOf(path))) return false;
  const stemOf = (file: string): string =>
    nameOf(file)
      .toLowerCase()
      .replace(/(?<=.)\.[a-z].*/, "");
  const isOriginal = (read: string): boolean =>
    owner?.roots ? folderOf(read) === folderOf(path) : stemOf(path).includes(stemOf(read));
  return (
    !owner ||
    project.units.some(
      ({ format, files }) => (owner.roots || format === owner) && files.some((file) => isOriginal(file.path)),
    )
  );
}

function isList({ path, owner }: OtherFile, { open, withIds, done, density }: Sample, work: ProjectWork): boolean {
  const name = nameOf(path);
  const hasIds = withIds * 2 > open.length;
  if (LIST_NAME.test(name) || (owner && hasIds) || isInFeatureWithoutList(path, work)) return true;
  if (FORM_NAME.test(name)) return false;
  if (open.length < FEWEST_OPEN_IN_DOCUMENT) return density >= (hasIds ? LEAST_DENSITY.ticked : PLAIN_LIST_DENSITY);
  return hasIds || density >= LEAST_DENSITY[done ? "ticked" : "unticked"];
}

/** There any list is probably the feature's own, under another name. */
function isInFeatureWithoutList(path: string, { features }: ProjectWork): boolean {
  return features.some(({ unit, tasks }) => tasks.length === 0 && unit.feature && pathBelow(unit.feature.dir, path));
}
