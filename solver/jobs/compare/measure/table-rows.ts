import type { Cell, Table } from "../../../../parsers/sap2000/table.ts";

/** Printed stations are rounded: two are the same within this part of the member's last station. */
const SAME_STATION = 1e-4;

export interface MatchedRows {
  pairs: [ours: Cell[], reference: Cell[]][];
  /** The rows without a counterpart: ours, and the reference's. */
  left: [Cell[][], Cell[][]];
}

/** The cell of a field, in the rows of one table. */
export function cellOf({ fields }: Table, field: string): (row: Cell[]) => Cell {
  const column = fields.indexOf(field);
  return (row) => row[column] ?? null;
}

/** Such as "Frame 2, OutputCase DEAD". */
export function rowName(table: Table, row: Cell[], keys: readonly string[]): string {
  return keys
    .flatMap((key) => (cellOf(table, key)(row) === null ? [] : `${key} ${cellOf(table, key)(row)}`))
    .join(", ");
}

/**
 * Pairs rows that have the same keys; those that repeat, in their order. With `stationScale`, which turns our
 * stations into the reference's unit, they must also be at the same station.
 */
export function matchRows(tables: [Table, Table], keys: readonly string[], stationScale?: number): MatchedRows {
  const groups = new Map<string, { row: Cell[]; station: number }[][]>();
  for (const [side, table] of tables.entries()) {
    const cells = keys.map((key) => cellOf(table, key));
    const stationOf = cellOf(table, "Station");
    for (const row of table.rows) {
      // SAP2000 takes names in any letter case.
      const key = cells
        .map((cell, at) => (keys[at] === "StepNum" ? Number(cell(row)) : cell(row)?.toUpperCase()))
        .join("\n");
      const group = groups.get(key) ?? [[], []];
      group[side].push({ row, station: stationScale ? Number(stationOf(row)) * (side === 0 ? stationScale : 1) : 0 });
      groups.set(key, group);
    }
  }
  const matched: MatchedRows = { pairs: [], left: [[], []] };
  for (const group of groups.values()) {
    const [own, other] = group.map((rows) => rows.sort((a, b) => a.station - b.station));
    const near = SAME_STATION * Math.max(own.at(-1)?.station ?? 0, other.at(-1)?.station ?? 0);
    for (let [i, j] = [0, 0]; i < own.length || j < other.length; ) {
      const ahead = (own[i]?.station ?? Infinity) - (other[j]?.station ?? Infinity);
      if (Math.abs(ahead) <= near) matched.pairs.push([own[i++].row, other[j++].row]);
      else if (j === other.length || ahead < 0) matched.left[0].push(own[i++].row);
      else matched.left[1].push(other[j++].row);
    }
  }
  return matched;
}
