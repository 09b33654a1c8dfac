import type { Source } from "../../text/diagnostics.ts";
import { quote } from "../../text/numbers.ts";
import type { TableBuilder } from "../builder.ts";
import type { Cell, Table } from "../table.ts";

/**
 * Adds the columns of a later part of a wide table. Rows are joined by position, since a station can repeat;
 * the fields that both parts print must then agree.
 */
export function joinPart(whole: TableBuilder, part: Table, number: number, source: Source): void {
  const { name, fields, rows } = whole.table;
  const shared = part.fields.filter((field) => fields.includes(field));
  const keyIn = (table: Table): ((row: Cell[]) => string) => {
    const columns = shared.map((field) => table.fields.indexOf(field));
    return (row) => columns.flatMap((column) => row[column] ?? []).join(" ");
  };
  const [ownKey, partKey] = [whole.table, part].map(keyIn);
  const known = fields.length;
  const given = new Map(Object.entries(part.units ?? {}));
  const units = part.fields.map((field) => given.get(field) ?? null);
  const columns = whole.heading(part.fields, units, source.lineOf(part) ?? 1);
  for (const [index, row] of part.rows.slice(0, rows.length).entries()) {
    const own = rows[index];
    if (ownKey(own) !== partKey(row))
      source.fail(
        row,
        `part ${number} of ${name} has ${quote(partKey(row))} where line ${source.lineOf(own)} has ${quote(ownKey(own))}. A row is missing or damaged in one of the parts`,
      );
    for (const [at, cell] of row.entries())
      if (cell !== null && columns[at] >= known) whole.put(own, columns[at], cell, source.lineOf(row) ?? 0);
  }
  if (part.rows.length !== rows.length)
    source.fail(
      part.rows[rows.length] ?? rows[part.rows.length],
      `part ${number} of ${name} has ${part.rows.length} rows and the part before has ${rows.length}, so this row has no counterpart`,
    );
}
