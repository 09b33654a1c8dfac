import { isLabelField, isNumber } from "../../../../parsers/sap2000/cells.ts";
import { measureOf } from "../../../../parsers/sap2000/column-units.ts";
import { type Cell, type Table, unitOf } from "../../../../parsers/sap2000/table.ts";
import { counted } from "../../../../parsers/text/suggest.ts";
import type { Remarks } from "../common/remarks.ts";
import { type FieldDifference, rootMeanSquare, tidy } from "./field.ts";
import { cellOf, matchRows, rowName } from "./table-rows.ts";

const KEYS = ["Frame", "Area", "Link", "Cable", "Solid", "SectionCut", "Joint", "OutputCase", "StepType", "StepNum"];
/** They say where a value is, and are no results. */
const PLACES = [...KEYS, "Station", "ElemStation"];

/** What turns our values of a field into the reference's unit. Undefined if nothing can. */
function scaleOf([ours, reference]: [Table, Table], field: string, remarks: Remarks): number | undefined {
  const [own, other] = [unitOf(ours, field), unitOf(reference, field)];
  if (!own || !other) {
    remarks.warn(`${ours.name}: where a side does not give its units, they are taken to be the same on both`);
    return 1;
  }
  const [a, b] = [own, other].map(measureOf);
  if (a.dimension === b.dimension) return a.factor / b.factor;
  remarks.gap(`not compared: ${field} of ${ours.name}, which is in ${own} and in ${other}`);
  return undefined;
}

/** The differences of two result tables, in the reference's units. */
export function compareResultTables(tables: [Table, Table], remarks: Remarks, only?: string[]): FieldDifference[] {
  const [ours, reference] = tables;
  const { name } = reference;
  const fields = [...new Set([...reference.fields, ...ours.fields])].filter(
    (field) =>
      !PLACES.includes(field) && !tables.some((table) => isLabelField(table, field)) && (only?.includes(field) ?? true),
  );
  if (fields.length === 0) return [];
  const inBoth = (field: string): boolean => tables.every((table) => table.fields.includes(field));
  const { pairs, left } = matchRows(tables, KEYS, inBoth("Station") ? scaleOf(tables, "Station", remarks) : undefined);
  const nameOf = (side: number, row: Cell[]): string => rowName(tables[side], row, [...KEYS, "Station"]);
  for (const [side, rows] of left.entries())
    if (rows.length > 0)
      remarks.gap(
        `not compared: ${counted(rows.length, "row")} of ${name} only in ${side === 0 ? "ours" : "the reference"}, such as ${nameOf(side, rows[0])}`,
      );
  return fields.flatMap((field) => {
    if (!inBoth(field)) remarks.gap(`not compared: ${field} of ${name}, which only one side has`);
    const scale = inBoth(field) ? scaleOf(tables, field, remarks) : undefined;
    if (scale === undefined) return [];
    const [own, other] = tables.map((table) => cellOf(table, field));
    let worst: { size: number; ours: number; reference: number; row: Cell[] } | undefined;
    let [squares, count] = [0, 0];
    for (const [ourRow, row] of pairs) {
      const [a, b] = [own(ourRow) ?? "", other(row) ?? ""];
      if (!isNumber(a) || !isNumber(b)) {
        if (a !== b) remarks.gap(`not compared: ${field} of ${name}, where it is not a number on both sides`);
        continue;
      }
      const size = Math.abs(Number(a) * scale - Number(b));
      squares += size * size;
      count++;
      if (!worst || size > worst.size) worst = { size, ours: Number(a) * scale, reference: Number(b), row };
    }
    if (!worst) return [];
    const largest = {
      difference: tidy(worst.ours - worst.reference),
      row: nameOf(1, worst.row),
      ours: tidy(worst.ours),
      reference: tidy(worst.reference),
    };
    const unit = unitOf(reference, field) ?? unitOf(ours, field) ?? "";
    return { table: name, field, unit, rms: rootMeanSquare(squares, count, worst.size), largest };
  });
}
