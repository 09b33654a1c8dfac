import type { Table } from "../../../../parsers/sap2000/table.ts";

type Value = string | number | boolean | undefined;

const cellOf = (value: Value): string | null => {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return typeof value === "number" ? String(Number(value.toPrecision(14))) : (value ?? null);
};

/** Gathers rows into tables, in the order first used. */
export class TableSet {
  readonly tables: Table[] = [];

  add(name: string, row: Readonly<Record<string, Value>>): void {
    let table = this.tables.find((known) => known.name === name);
    if (!table) {
      table = { name, fields: [], rows: [] };
      this.tables.push(table);
    }
    const { fields } = table;
    fields.push(...Object.keys(row).filter((field) => !fields.includes(field)));
    table.rows.push(fields.map((field) => cellOf(row[field])));
  }
}

/** `{ U1: a, U2: b }` from "U1 U2" and `[a, b]`. */
export const named = (fields: string, values: readonly Value[]): Record<string, Value> =>
  Object.fromEntries(fields.split(" ").map((field, index) => [field, values[index]]));
