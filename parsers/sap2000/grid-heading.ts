import { asNumber, isLabelField, tableName } from "./cells.ts";
import { isUnitsRow } from "./column-units.ts";
import { isKnownField, nameFromFields } from "./fields.ts";
import type { Cell } from "./table.ts";

export interface PlacedRow {
  /** With no blank cells at the end, and not all blank. */
  cells: Cell[];
  line: number;
  /** How many cells the line had, blank ones too, where cells are told apart by separators. */
  width?: number;
}

/** Which of a table's first rows is its heading. People put titles, dates and names of groups of columns above it. */
export function headingAmong(rows: readonly PlacedRow[], title: string | undefined): number {
  const fields = rows.map(({ cells }) => cells.slice(cells.findIndex(Boolean)).map((cell) => cell?.trim() ?? ""));
  const named = title !== undefined ? -1 : fields.findIndex((each) => nameFromFields(each) !== undefined);
  if (named >= 0) return named;
  const fits = (at: number): boolean =>
    !fields[at].includes("") && rows.slice(at).every(({ cells }) => cells.length <= rows[at].cells.length);
  const name = tableName(title ?? "");
  const hasNames = (each: string[], at: number): boolean =>
    each.every((field) => field && !asNumber(field)) &&
    (each.some((field) => isLabelField({ name }, field) || isKnownField(name, field)) ||
      isUnitsRow(rows[at + 1]?.cells ?? []));
  // A heading that is merely narrower than some row is still the heading, and that row is at fault.
  if (fits(0) || (fields[0].length > 2 && hasNames(fields[0], 0))) return 0;
  return Math.max(
    0,
    fields.findIndex((each, at) => hasNames(each, at) && fits(at)),
  );
}
