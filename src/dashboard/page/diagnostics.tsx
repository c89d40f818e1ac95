import type { JSX } from "preact";
import type { UnreadEntry } from "../../backlog/backlog.js";
import { plural, printable } from "../../support/text.js";
import { Card, Copy, Empty, Paged } from "./parts.js";
import { data } from "./store.js";

export function Diagnostics(): JSX.Element {
  return (
    <>
      <div class="heading">
        <h1>Diagnostics</h1>
      </div>
      <div class="stack">
        <Card title="In task files" aside={plural(data.diagnostics.length, "finding")}>
          {data.diagnostics.length === 0 && <Empty>Every task file was read without a fault.</Empty>}
          <Paged all={data.diagnostics} step={100}>
            {(shown) => (
              <ul class="findings">
                {shown.map(({ code, file, line, message }) => (
                  <li key={`${file}:${line} ${message}`}>
                    <p>
                      <code>{code}</code> {printable(message)}
                    </p>
                    <p class="places">
                      <Copy text={`${file}:${line}`} what="file and line" />
                    </p>
                  </li>
                ))}
              </ul>
            )}
          </Paged>
        </Card>
        <UnreadWork entries={data.unread} />
        {data.notes.length > 0 && (
          <Card title="Notes">
            <ul class="findings">
              {data.notes.map((note) => (
                <li key={note}>{printable(note)}</li>
              ))}
            </ul>
          </Card>
        )}
      </div>
    </>
  );
}

export function UnreadWork({ entries }: { entries: UnreadEntry[] }): JSX.Element | null {
  if (entries.length === 0) return null;
  return (
    <Card title="Not read" aside="these may hold more work">
      <Paged all={entries} step={100}>
        {(shown) => (
          <ul class="findings">
            {shown.map(({ file, reason }) => (
              <li key={`${file} ${reason}`}>
                <p>{printable(reason)}</p>
                <p class="places">
                  <Copy text={file} what="path" />
                </p>
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </Card>
  );
}
