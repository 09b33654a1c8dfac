import type { JSX } from "react";
import { type Diagnostic, formatDiagnostic } from "../../parsers/text/diagnostics.ts";
import { getState, select } from "../state/store.ts";
import { inFormWords } from "./wording.ts";

const MOST_SHOWN = 50;

/** Each problem with a line leads to that line. */
export function Problems({
  problems,
  onDismiss,
}: {
  problems: readonly Diagnostic[];
  onDismiss?(): void;
}): JSX.Element | null {
  if (problems.length === 0) return null;
  return (
    <div className="problems" role="alert">
      <ul>
        {problems.slice(0, MOST_SHOWN).map((problem) => {
          const { file, line } = problem;
          const text = inFormWords(formatDiagnostic(problem));
          const open = file && getState().entries.some(({ path }) => path === file);
          return (
            <li key={text}>
              {open ? (
                <button type="button" className="link" onClick={() => select(file, { tab: "text", line })}>
                  {text}
                </button>
              ) : (
                text
              )}
            </li>
          );
        })}
        {problems.length > MOST_SHOWN && <li>and {problems.length - MOST_SHOWN} more</li>}
      </ul>
      {onDismiss && (
        <button type="button" onClick={onDismiss}>
          Dismiss
        </button>
      )}
    </div>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }): JSX.Element | null {
  const distinct = [...new Set(warnings)];
  if (distinct.length === 0) return null;
  return (
    <details className="warnings" open>
      <summary>{distinct.length === 1 ? "1 warning" : `${distinct.length} warnings`}</summary>
      <ul>
        {distinct.map((warning) => (
          <li key={warning}>{inFormWords(warning)}</li>
        ))}
      </ul>
    </details>
  );
}
