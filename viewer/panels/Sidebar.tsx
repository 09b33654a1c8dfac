import type { JSX } from "react";
import { nameOf } from "../../solver/jobs/documents/index.ts";
import { download } from "../draw/download.ts";
import { isSolvedHere } from "../files/paths.ts";
import { deckOf, describe, isIncomplete, modelsOf } from "../state/models.ts";
import { solve } from "../state/solve.ts";
import { type Entry, getState, select, useStore } from "../state/store.ts";

function Row({ entry, current }: { entry: Entry; current: boolean }): JSX.Element {
  const name = nameOf(entry.path);
  const ours = isSolvedHere(entry.path);
  const broken = entry.problems.length > 0;
  const incomplete = isIncomplete(entry);
  const state = broken
    ? "has problems"
    : entry.busy
      ? "…"
      : incomplete
        ? "incomplete"
        : entry.edited
          ? "edited"
          : ours
            ? "solved here"
            : "";
  return (
    <li>
      <button
        type="button"
        aria-current={current || undefined}
        title={entry.path}
        onClick={() => select(entry.path, broken ? { tab: "view" } : {})}
      >
        <span>{name}</span>
        <small className={broken || incomplete ? "bad" : "muted"}>
          {[describe(entry), state].filter(Boolean).join(", ")}
        </small>
      </button>
      {(ours || entry.edited) && !entry.busy && entry.blob.size > 0 && (
        <button
          type="button"
          className="icon"
          aria-label={`Download ${name}`}
          title={`Download ${name}`}
          onClick={() => download(name, entry.blob)}
        >
          ↓
        </button>
      )}
    </li>
  );
}

export function Sidebar(): JSX.Element {
  const entries = useStore((state) => state.entries);
  const selected = useStore((state) => state.selected);
  const solving = useStore((state) => state.solving !== undefined);
  const models = modelsOf(entries);
  const folders = new Set(models.map(({ folder }) => folder));
  const solveAll = (): Promise<void> => solve(getState().entries.filter(deckOf));
  return (
    <nav className="files" aria-label="Open files">
      {models.map((model) => (
        <section key={model.key}>
          <h2>
            {folders.size > 1 && <span className="muted">{model.folder}</span>}
            {model.name}
          </h2>
          <ul>
            {model.entries.map((entry) => (
              <Row key={entry.path} entry={entry} current={entry.path === selected} />
            ))}
          </ul>
        </section>
      ))}
      {entries.filter(deckOf).length > 1 && (
        <button type="button" className="solve-all" disabled={solving} onClick={solveAll}>
          Solve all decks
        </button>
      )}
    </nav>
  );
}
