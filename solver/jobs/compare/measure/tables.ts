import { findTable, isLabelField, isNumber } from "../../../../parsers/sap2000/cells.ts";
import { unitsRowOf } from "../../../../parsers/sap2000/column-units.ts";
import { isResultTable } from "../../../../parsers/sap2000/fields.ts";
import { type Cell, type Table, type Tables, unitOf } from "../../../../parsers/sap2000/table.ts";
import { currentUnits } from "../../../../parsers/sap2000/units.ts";
import { InputError, type Source } from "../../../../parsers/text/diagnostics.ts";
import { counted } from "../../../../parsers/text/suggest.ts";
import { Remarks } from "../common/remarks.ts";
import type { DeckDifference } from "./decks.ts";
import type { FieldDifference } from "./field.ts";
import { compareResultTables } from "./result-tables.ts";
import { cellOf, matchRows, rowName } from "./table-rows.ts";

export interface OpenTables {
  tables: Tables;
  source: Source;
}

interface TableFindings {
  fields?: FieldDifference[];
  differences?: DeckDifference[];
  gaps: string[];
  warnings: string[];
}

function refuseOtherUnits(what: string, own?: string, other?: string): void {
  const plain = (unit: string): string => unit.replaceAll(" ", "").toLowerCase();
  if (own && other && plain(own) !== plain(other))
    throw new InputError({ message: `${what} in "${own}" and in "${other}". Export both models in the same units` });
}

/** Rows go by their first field, which names the item. */
function* modelDifferences(name: string, sides: OpenTables[]): Generator<DeckDifference> {
  const [ours, reference] = sides.map(({ tables }): Table => findTable(tables, name) ?? { name, fields: [], rows: [] });
  const fields = [...new Set([...reference.fields, ...ours.fields])];
  for (const field of fields) refuseOtherUnits(`${field} of ${name} is`, unitOf(ours, field), unitOf(reference, field));
  const keys = ours.rows.length === 1 && reference.rows.length === 1 ? [] : fields.slice(0, 1);
  const { pairs, left } = matchRows([ours, reference], keys);
  const shown = (side: number, row: Cell[], value: Cell): Partial<DeckDifference> => {
    const line = sides[side].source.lineOf(row);
    return value === null ? {} : { [side === 0 ? "ours" : "reference"]: { value, ...(line && { line }) } };
  };
  for (const field of fields) {
    const [own, other] = [cellOf(ours, field), cellOf(reference, field)];
    const isLabel = isLabelField(reference, field);
    for (const [ourRow, row] of pairs) {
      const [a, b] = [own(ourRow), other(row)];
      const areNumbers = !isLabel && isNumber(a ?? "") && isNumber(b ?? "");
      if (areNumbers ? Number(a) === Number(b) : a?.toUpperCase() === b?.toUpperCase()) continue;
      yield {
        item: `${name}[${rowName(reference, row, keys) || 1}].${field}`,
        ...shown(0, ourRow, a),
        ...shown(1, row, b),
      };
    }
  }
  for (const [side, table] of [ours, reference].entries())
    for (const row of left[side])
      yield { item: `${name}[${rowName(table, row, keys)}]`, ...shown(side, row, row.filter(Boolean).join(" ")) };
}

/** Result tables are measured if either side has any. Otherwise the two are models, and compared value for value. */
export function compareTables(ours: OpenTables, reference: OpenTables, only?: string[]): TableFindings | undefined {
  const sides = [reference.tables, ours.tables];
  const all = sides.flatMap(({ tables }) => tables);
  const namesOf = (tables: Table[]): string[] => [...new Set(tables.map(({ name }) => name))];
  const results = namesOf(all.filter(isResultTable));
  const remarks = new Remarks();
  const said = (): TableFindings => ({ gaps: [...remarks.gaps], warnings: [...remarks.warnings] });
  if (results.length === 0) {
    if (only) return undefined;
    const [other, own] = sides.map((side) => currentUnits(side)?.label);
    refuseOtherUnits("the models are", own, other);
    return { ...said(), differences: namesOf(all).flatMap((name) => [...modelDifferences(name, [ours, reference])]) };
  }
  const fields = results.flatMap((name) => {
    const [other, own] = sides.map((side) => {
      const table = findTable(side, name);
      return table && { ...table, units: unitsRowOf(side, table) };
    });
    if (own && other) return compareResultTables([own, other], remarks, only);
    // A reference is often one table out of many, so only what it has must be matched.
    if (own) remarks.warn(`not compared: ${name}, which the reference does not have`);
    else if (!only || only.some((field) => other?.fields.includes(field)))
      remarks.gap(`not compared: ${name}, which only the reference has`);
    return [];
  });
  const others = namesOf(all).filter((name) => !results.includes(name) && name !== "PROGRAM CONTROL");
  if (others.length > 0)
    remarks.warn(`not compared: ${counted(others.length, "table")} with no OutputCase, such as ${others[0]}`);
  if (fields.length === 0 && remarks.gaps.size === 0) {
    if (only) return undefined;
    remarks.gap("the two have no results in common");
  }
  return { ...said(), fields };
}
