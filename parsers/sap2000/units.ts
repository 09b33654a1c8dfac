import type { Source } from "../text/diagnostics.ts";
import { quote } from "../text/numbers.ts";
import { findTable } from "./cells.ts";
import type { Cell, Tables } from "./table.ts";

/** SI for one unit of the file: newtons, metres, and kelvin for a difference of one degree. */
export interface Units {
  force: number;
  length: number;
  temperature: number;
  /** As the file spells it, such as "KN, m, C". */
  label: string;
}

const GRAVITY = 9.80665;
const POUND = 0.45359237 * GRAVITY;

// SAP2000's "Ton" is the metric tonne-force.
export const FORCES: ReadonlyMap<string, number> = new Map(
  Object.entries({ n: 1, kn: 1e3, lb: POUND, kip: 1e3 * POUND, kgf: GRAVITY, tonf: 1e3 * GRAVITY, ton: 1e3 * GRAVITY }),
);
export const LENGTHS: ReadonlyMap<string, number> = new Map(
  Object.entries({ m: 1, cm: 0.01, mm: 0.001, in: 0.0254, ft: 0.3048 }),
);
const DEGREES: ReadonlyMap<string, number> = new Map(Object.entries({ c: 1, f: 5 / 9 }));

/** CurrUnits and its row, if the file has it. */
export function currentUnits(tables: Tables): { label: string; row: Cell[] } | undefined {
  const control = findTable(tables, "PROGRAM CONTROL");
  const row = control?.rows[0];
  const label = control && row?.[control.fields.findIndex((field) => field.toLowerCase() === "currunits")];
  return row && label ? { label, row } : undefined;
}

export function unitsOf(tables: Tables, source: Source): Units {
  const { label, row } =
    currentUnits(tables) ??
    source.fail(undefined, "the units are unknown: CurrUnits is missing. Export the table PROGRAM CONTROL too");
  const control = findTable(tables, "PROGRAM CONTROL");
  const column = row.indexOf(label);
  const squeezed = (text: string): string => text.replace(/\s/g, "").toLowerCase();
  for (const other of control?.rows ?? []) {
    const given = other[column];
    if (given && squeezed(given) !== squeezed(label))
      source.fail(other, `CurrUnits is ${quote(given)} here, and ${quote(label)} before. A file has one set of units`);
  }
  const names = label.toLowerCase().match(/[a-z]+/g) ?? [];
  const [force, length, temperature] = [FORCES, LENGTHS, DEGREES].map((known, at) => known.get(names[at]));
  if (force && length && temperature && names.length === 3) return { force, length, temperature, label };
  return source.fail(
    row,
    `unknown units ${quote(label)}. Expected a force (N, KN, Kgf, Tonf, lb, Kip), a length (mm, cm, m, in, ft) and C or F`,
  );
}
