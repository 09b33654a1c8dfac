import { asNumber } from "./cells.ts";
import { isFrameResult, isResultTable, RESULT_FIELDS } from "./fields.ts";
import type { Cell, Table, Tables } from "./table.ts";
import { currentUnits, FORCES, LENGTHS } from "./units.ts";

const TERM = "(?:(?:k?n|kip|lb|kgf|tonf?|[mc]?m|in|ft|s|sec|rad)[2-6]?|radians|degrees|cyc|[cf])";
const UNIT = new RegExp(`^(?:text|yes/no|unitless|percent|(?:1/)?${TERM}(?:[-/.·*]${TERM}){0,9})$`, "i");

const LABEL_ONLY = /^(Joint|Frame)$/i;

/** The unit in a cell of a units row. People put it in brackets, and a dash for none. */
export function unitIn(cell: Cell): Cell {
  const unit = cell?.trim().replace(/^[[(](.*)[\])]$/, "$1");
  return !unit || /^[-–—]+$/.test(unit) ? null : unit;
}

/** Whether the row under a heading holds units, and not values. */
export function isUnitsRow(row: readonly Cell[], fields: readonly string[] = []): boolean {
  // A frame may be called S2, and its section M2.
  const isName = (cell: Cell, at: number): boolean =>
    LABEL_ONLY.test(fields[at] ?? "") && !/^(text|unitless)?$/i.test(unitIn(cell) ?? "") && UNIT.test(cell ?? "");
  if (row.some(isName)) return false;
  const cells = row.flatMap((cell) => unitIn(cell) ?? []);
  if (cells.length === 0) return row.filter(Boolean).length > 1;
  if (cells.some(asNumber)) return false;
  return cells[0] === "Text" || cells.filter((cell) => UNIT.test(cell)).length > 0.7 * cells.length;
}

/** A unit such as "KN-m" or "Kip/in2" in SI. Two units can be converted if they have the same `dimension`. */
export function measureOf(unit: string): { factor: number; dimension: string } {
  let [factor, force, length, others] = [1, 0, 0, ""];
  for (const [, sign, name, digit] of unit.toLowerCase().matchAll(/(\/?)([a-z]+)(\d?)/g)) {
    const power = (sign ? -1 : 1) * Number(digit || 1);
    factor *= (FORCES.get(name) ?? LENGTHS.get(name) ?? (name === "degrees" ? Math.PI / 180 : 1)) ** power;
    if (FORCES.has(name)) force += power;
    else if (LENGTHS.has(name)) length += power;
    else others += ` ${name === "degrees" || name === "radians" ? "rad" : name}${power}`;
  }
  return { factor, dimension: `N${force} m${length}${others}` };
}

/** A table's units row. Where a result table has none, CurrUnits gives the units of its forces and displacements. */
export function unitsRowOf(tables: Tables, table: Table): Record<string, string> | undefined {
  const [force = "", length] = currentUnits(tables)?.label.match(/[a-z]+/gi) ?? [];
  if (table.units || !length || !isResultTable(table) || !isFrameResult(table.name)) return table.units;
  const names = { force, length, moment: `${force}-${length}`, rotation: "Radians" };
  return Object.fromEntries(
    table.fields.flatMap((field) => {
      const quantity = RESULT_FIELDS.get(field);
      return quantity ? [[field, names[quantity]]] : [];
    }),
  );
}

/** Units that people write and SAP2000 does not, as N or as its own. */
const OTHER_FORCES = new Map([
  ["dan", 10],
  ["mn", 1e6],
]);
const STRESSES = new Map([
  ["pa", "N/m2"],
  ["kpa", "KN/m2"],
  ["mpa", "N/mm2"],
  ["gpa", "KN/mm2"],
  ["psi", "lb/in2"],
  ["psf", "lb/ft2"],
  ["ksi", "Kip/in2"],
  ["ksf", "Kip/ft2"],
]);

/** The columns whose force or length unit is not that of CurrUnits, each as a sentence. */
export function unitConflicts(tables: Tables): string[] {
  const label = currentUnits(tables)?.label;
  if (!label) return [];
  const sizesIn = (text: string): string[] =>
    (
      text
        .replace(/[a-z]+/gi, (name) => STRESSES.get(name.toLowerCase()) ?? name)
        .toLowerCase()
        .match(/[a-z]+/g) ?? []
    ).flatMap((name) =>
      FORCES.has(name) || OTHER_FORCES.has(name)
        ? `${FORCES.get(name) ?? OTHER_FORCES.get(name)} N`
        : LENGTHS.has(name)
          ? `${LENGTHS.get(name)} m`
          : [],
    );
  const current = sizesIn(label);
  return tables.tables.flatMap(({ name, units = {} }) =>
    Object.entries(units)
      .filter(([, unit]) => sizesIn(unit).some((size) => !current.includes(size)))
      .map(([field, unit]) => `${field} of ${name} is in ${unit}, but CurrUnits is "${label}"`),
  );
}
