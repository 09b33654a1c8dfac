import type { JSX } from "react";
import { seconds } from "../../solver/jobs/analyses/index.ts";
import type { FieldDifference } from "../../solver/jobs/compare/index.ts";
import { formatValue, shownUnit, unitOf } from "../draw/quantities.ts";

export function Differences({
  fields,
  current,
  onChoose,
}: {
  fields: readonly FieldDifference[];
  current?: string;
  onChoose(field: FieldDifference): void;
}): JSX.Element {
  return (
    <section aria-label="Differences">
      <h2>Largest differences</h2>
      <ul className="differences">
        {fields.map((each) => {
          const { field, rms, largest } = each;
          const unit = field === "T" ? unitOf(field, true) : shownUnit(each.unit);
          return (
            <li key={field}>
              <button
                type="button"
                aria-current={field === current || undefined}
                disabled={largest.on === undefined}
                title="Go to the worst place"
                onClick={() => onChoose(each)}
              >
                <span>
                  <strong>{field}</strong> {formatValue(largest.difference, unit, 3)}
                </span>
                <small className="muted">
                  {[
                    largest.on && `${largest.on} ${largest.id}`,
                    largest.time !== undefined && seconds(largest.time),
                    largest.on && `RMS ${formatValue(rms, unit, 2)}`,
                  ]
                    .filter(Boolean)
                    .join(", ")}
                </small>
              </button>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
