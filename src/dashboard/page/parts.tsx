import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Standing } from "../../queries/filter.js";
import { number } from "./store.js";

const SIGNS: Record<Standing, string> = {
  ready: "▶",
  "in progress": "◐",
  waiting: "○",
  blocked: "■",
  done: "✓",
  deferred: "‖",
  parked: "‖",
  cancelled: "✕",
  archived: "–",
  criterion: "☐",
};

/** A sign and a word, so that colour is never the only signal. */
export function Badge({ standing }: { standing: Standing }): JSX.Element {
  return (
    <span class={`badge ${standing.replace(" ", "-")}`}>
      <span aria-hidden="true">
        {SIGNS[standing]}
        {"\ufe0e"}
      </span>{" "}
      {standing}
    </span>
  );
}

export function Progress({ open, done, unread }: { open: number; done: number; unread?: number }): JSX.Element {
  if (unread && open === 0) return <span class="quiet">not all read</span>;
  const total = open + done;
  if (total === 0) return <span class="quiet">no tasks</span>;
  return (
    <span class="progress" title={`${done} of ${total} done`}>
      <progress value={done} max={total} aria-label={`${done} of ${total} done`} />
      <span>{Math.floor((done / total) * 100)}%</span>
    </span>
  );
}

export function Copy({ text, what }: { text: string; what: string }): JSX.Element {
  const [outcome, setOutcome] = useState("");
  const copy = async (button: HTMLElement): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("copied");
    } catch {
      // A page served over plain HTTP has no clipboard API.
      getSelection()?.selectAllChildren(button.firstElementChild as Element);
      setOutcome(document.execCommand("copy") ? "copied" : "selected");
    }
    setTimeout(() => setOutcome(""), 1500);
  };
  return (
    <button
      type="button"
      class="copy"
      title={`Copy the ${what}: ${text}`}
      onClick={(event) => copy(event.currentTarget)}
    >
      <span>{text}</span>
      <output>{outcome}</output>
    </button>
  );
}

export function Card({
  title,
  aside,
  children,
}: {
  title: ComponentChildren;
  aside?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="card">
      <header>
        <h2>{title}</h2>
        {aside && <span class="quiet">{aside}</span>}
      </header>
      {children}
    </section>
  );
}

export function Empty({ children }: { children: ComponentChildren }): JSX.Element {
  return <p class="empty">{children}</p>;
}

/** Renders the first of a long list, and more on demand. */
export function Paged<T>({
  all,
  step,
  children,
}: {
  all: T[];
  step: number;
  children: (shown: T[]) => ComponentChildren;
}): JSX.Element {
  const [length, setLength] = useState(step);
  return (
    <>
      {children(all.slice(0, length))}
      {all.length > length && (
        <button type="button" class="more" onClick={() => setLength(length + Math.max(step, 100))}>
          Show more ({number(all.length - length)} left)
        </button>
      )}
    </>
  );
}

/** A line that opens to what it sums up, which is rendered only then. */
export function Folded({ summary, children }: { summary: string; children: ComponentChildren }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="folded" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && children}
    </details>
  );
}
