import type { JSX } from "preact";
import { printable } from "../../support/text.js";
import type { PageBriefing } from "../data.js";
import { Inline } from "./inline.js";
import { Copy, Folded } from "./parts.js";

export function Briefing({ details, context, files, tests, notes }: PageBriefing): JSX.Element | null {
  if (!details && context.length + files.length + tests.length + notes.length === 0) return null;
  return (
    <div class="briefing">
      <Folded summary="What you need to start">
        {details && <Quoted text={details} />}
        {context.map(({ title, text, file, line, continues_at }) => (
          <div key={`${file}:${line}`}>
            <h4>
              <Inline text={title} />
            </h4>
            <Quoted text={text} />
            <p class="places">
              <Copy text={`${file}:${line}`} what="file and line" />
              {continues_at && <span class="quiet">goes on at line {continues_at}</span>}
            </p>
          </div>
        ))}
        <Listed title="Files" lines={files.map(({ path, exists }) => (exists ? path : `${path} (not found)`))} />
        <Listed title="Tests" lines={tests} />
        <Listed title="Notes" lines={notes} />
      </Folded>
    </div>
  );
}

function Quoted({ text }: { text: string }): JSX.Element {
  return <pre>{text.split("\n").map(printable).join("\n")}</pre>;
}

function Listed({ title, lines }: { title: string; lines: string[] }): JSX.Element | null {
  if (lines.length === 0) return null;
  return (
    <>
      <h4>{title}</h4>
      <Quoted text={lines.join("\n")} />
    </>
  );
}
