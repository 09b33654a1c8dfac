import { writeCsv } from "../../../parsers/sap2000/csv.ts";
import { down } from "../analyses/index.ts";
import type { Values } from "./template.ts";
import type { Outcome } from "./trial.ts";

export interface SweepRow extends Outcome {
  /** Counted from 1. */
  row: number;
  /** With the value that a search found. */
  values: Values;
}

const timeCell = (time?: number): string | null => (time === undefined ? null : down(time, 2));

export function sweepTable(rows: readonly SweepRow[], names: readonly string[]): Iterable<string> {
  const sections = [...new Set(rows.flatMap(({ peakTemperatures = {} }) => Object.keys(peakTemperatures)))];
  return writeCsv({
    name: "sweep",
    fields: [
      "row",
      ...names,
      ...["status", "resistance_s", "criterion", "class", "end_s"],
      ...sections.map((section) => `peak_${section}_C`),
      "message",
    ],
    rows: rows.map(({ row, values, status, fireResistance, endTime, peakTemperatures, message }) => [
      String(row),
      ...names.map((name) => values[name] ?? null),
      status,
      timeCell(fireResistance?.time),
      fireResistance?.criterion ?? null,
      fireResistance?.class ?? null,
      timeCell(endTime),
      ...sections.map((section) => peakTemperatures?.[section]?.toFixed(1) ?? null),
      message ?? null,
    ]),
  });
}
