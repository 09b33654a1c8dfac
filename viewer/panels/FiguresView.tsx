import { type JSX, useMemo } from "react";
import { type Figures, type MeasuredFigure, measureFigures } from "../../solver/jobs/compare/index.ts";
import { folded } from "../../solver/jobs/documents/index.ts";
import { formatValue, shownUnit, unitOf } from "../draw/quantities.ts";
import { curveOf, type History } from "../draw/scene.ts";
import { runNameOf } from "../files/paths.ts";
import { NO_FRAMES, useLook } from "../scenes/use-look.ts";
import { deckEntryOf, deckOf } from "../state/models.ts";
import { type Entry, setState, useStore } from "../state/store.ts";
import { useWarnings } from "../state/use-warnings.ts";
import { Chart } from "./Chart.tsx";
import { Warnings } from "./Messages.tsx";

function show({ time, node }: MeasuredFigure): void {
  setState({ tab: "view", time, picked: node === undefined ? undefined : { on: "node", index: node - 1 } });
}

/** A result beside the figures published for its deck. */
export function FiguresView({ entry, published }: { entry: Entry; published: Figures }): JSX.Element {
  const deck = useStore(({ entries }) => deckOf(deckEntryOf(entries, entry)));
  const warnings = useWarnings(entry);
  const { theme } = useLook(NO_FRAMES);
  const { figures, rows, history } = useMemo(() => {
    const own = published.figures.filter((figure) => folded(figure.deck) === folded(runNameOf(entry.path)));
    const points = own.flatMap((figure) => (figure.quantity === "uy" ? figure : []));
    const frames = entry.dataset?.frames.filter(({ time }) => time < 1.1 * (points.at(-1)?.time ?? 0)) ?? [];
    const plotted: History | undefined = points[0] && {
      title: `uy of node ${points[0].node}`,
      unit: unitOf("uy"),
      curves: [
        curveOf(frames, "uy", points[0].node - 1, "This result"),
        {
          label: points[0].source,
          times: points.map(({ time }) => time),
          values: points.map(({ value }) => value),
          dashed: true,
        },
      ],
    };
    return {
      figures: own,
      history: plotted,
      rows: deck && entry.dataset && measureFigures(own, deck, entry.dataset, entry.run?.GJ),
    };
  }, [entry, deck, published]);
  if (!rows) return <p className="page muted">Open this result's deck too.</p>;
  return (
    <div className="page">
      <Warnings warnings={warnings} />
      <table>
        <thead>
          <tr>
            <th>Quantity</th>
            <th>This result</th>
            <th>Expected</th>
            <th>Within</th>
            <th>Source</th>
            <th>Verdict</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => {
            const unit = shownUnit(row.unit);
            const met = row.value !== undefined && Math.abs(row.value - row.expected) <= row.limit;
            return (
              <tr key={row.quantity}>
                <td>
                  <button type="button" className="link" onClick={() => show(row)}>
                    {row.quantity}
                  </button>
                </td>
                <td>{row.value === undefined ? "not reached" : formatValue(row.value, unit)}</td>
                <td>{formatValue(row.expected, unit, 6)}</td>
                <td>{formatValue(row.limit, unit, 2)}</td>
                <td>{row.source}</td>
                <td className={met ? undefined : "bad"}>
                  {met
                    ? "met"
                    : figures[index].thesisMeshOnly
                      ? "missed; it holds for the published mesh only"
                      : "missed"}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {history && <Chart history={history} time={Number.NaN} theme={theme} />}
      <ul className="notes muted">
        {[...new Set(rows.map(({ source }) => source))].map((source) => (
          <li key={source}>
            {source}: {published.sources[source]}
          </li>
        ))}
      </ul>
    </div>
  );
}
