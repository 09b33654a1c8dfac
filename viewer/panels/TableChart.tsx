import { type JSX, useMemo, useState } from "react";
import type { Table } from "../../parsers/sap2000/table.ts";
import type { Curve, History } from "../draw/scene.ts";
import { NO_FRAMES, useLook } from "../scenes/use-look.ts";
import { Chart } from "./Chart.tsx";
import { Pick } from "./Pick.tsx";

const RESULT_FIELD = /^(P|V[23]|T|[MFUR][123])$/;
const MOST_CURVES = 6;

/** Frames are laid end to end in the table's order; joints are counted. Each case and step is a curve. */
function curvesOf({ fields, rows }: Table, field: string, outputCase: string): Curve[] {
  const [value, frame, station, inCase, step] = [field, "Frame", "Station", "OutputCase", "StepType"].map((name) =>
    fields.indexOf(name),
  );
  const curves = new Map<string, Curve & { frame?: string | null; offset: number }>();
  for (const row of rows.filter((each) => each[inCase] === outputCase && each[value])) {
    const label = [field, row[step]].filter(Boolean).join(" ");
    const curve = curves.get(label) ?? { label, times: [], values: [], offset: 0 };
    const last = curve.times.at(-1) ?? 0;
    if (curve.frame !== row[frame]) Object.assign(curve, { frame: row[frame], offset: last });
    // Two rows at one station are a jump, and the chart needs them apart.
    curve.times.push(station < 0 ? last + 1 : Math.max(curve.offset + Number(row[station]), last + 1e-6));
    curve.values.push(Number(row[value]));
    curves.set(label, curve);
  }
  return [...curves.values()].slice(0, MOST_CURVES);
}

/** A chart of one column of a table of results. Other tables get none. */
export function TableChart({ table, units }: { table: Table; units: ReadonlyMap<string, string> }): JSX.Element | null {
  const { theme } = useLook(NO_FRAMES);
  const fields = table.fields.filter((name) => RESULT_FIELD.test(name));
  const cases = useMemo(
    () => [...new Set(table.rows.flatMap((row) => row[table.fields.indexOf("OutputCase")] ?? []))],
    [table],
  );
  const [field, setField] = useState(fields.find((name) => /^[MUF]3$/.test(name)) ?? fields[0]);
  const [outputCase, setCase] = useState(cases[0]);
  const across = table.fields.includes("Station")
    ? `Frames end to end, ${units.get("Station") ?? "length"}`
    : "Row of this case";
  const label = units.get(field) ?? "";
  const history: History = useMemo(
    () => ({
      title: `${field}, ${outputCase}`,
      across,
      unit: { label, factor: 1 },
      curves: curvesOf(table, field, outputCase),
    }),
    [table, field, outputCase, across, label],
  );
  if (history.curves.length === 0) return null;
  return (
    <div>
      <div className="row">
        <Pick label="Chart of" value={field} options={fields} onChange={setField} />
        <Pick label="In case" value={outputCase} options={cases} onChange={setCase} />
      </div>
      <Chart history={history} time={Number.NaN} theme={theme} />
    </div>
  );
}
