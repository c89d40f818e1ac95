import { randomUUID } from "node:crypto";
import type { LiveState } from "../../dashboard/data.js";
import { embedded, type PageContent, pageHtml, sameButForTime } from "../../dashboard/page-html.js";
import { buildId } from "../../support/build-info.js";
import type { Workspace } from "../../workspace/workspace.js";

/** Takes a `LiveUpdate` as JSON. */
type Listener = (json: string) => void;

/** The dashboard as it is now, and the open pages that follow it. */
export class LivePage {
  private content: PageContent | undefined;
  private state: LiveState = { build: buildId, version: "" };
  private readonly listeners = new Set<Listener>();

  get isReady(): boolean {
    return this.content !== undefined;
  }

  html(): string {
    return pageHtml(this.content as PageContent, this.state);
  }

  /** Open pages are sent the tasks of only those projects that have changed. */
  show(content: PageContent): void {
    const before = this.content;
    const changed = [...content.tasks].filter(([name, json]) => before?.tasks.get(name) !== json);
    if (before && changed.length === 0 && sameButForTime(before.data, content.data) && !this.state.problem) return;
    this.content = content;
    this.publish(
      changed.map(([, json]) => json),
      undefined,
    );
  }

  /** Pages keep what they have, and say why it is not current. */
  showProblem(message: string, workspace: Workspace): void {
    this.publish([], JSON.parse(embedded(message, workspace)));
  }

  /** A page that has another version is first sent everything. Returns a function that ends the subscription. */
  subscribe(version: string | null, listener: Listener): () => void {
    if (version !== this.state.version) listener(this.update([...(this.content?.tasks.values() ?? [])]));
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private publish(tasks: string[], problem: string | undefined): void {
    this.state = { build: buildId, version: randomUUID(), problem };
    if (this.listeners.size === 0) return;
    const update = this.update(tasks);
    for (const listener of this.listeners) listener(update);
  }

  private update(tasks: string[]): string {
    return `{"state":${JSON.stringify(this.state)},"data":${this.content?.data},"tasks":[${tasks.join()}]}`;
  }
}
