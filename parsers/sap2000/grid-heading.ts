import { asNumber, isLabelField } from "./cells.ts";
import { nameFromFields } from "./fields.ts";
import type { Cell } from "./table.ts";

export interface PlacedRow {
  /** With no blank cells at the end, and not all blank. */
  cells: Cell[];
  line: number;
}

/** Which of a table's first rows is its heading. People put titles, dates and names of groups of columns above it. */
export function headingAmong(rows: readonly PlacedRow[], isTitled: boolean): number {
  const fields = rows.map(({ cells }) => cells.slice(cells.findIndex(Boolean)).map((cell) => cell?.trim() ?? ""));
  const named = isTitled ? -1 : fields.findIndex((each) => nameFromFields(each) !== undefined);
  if (named >= 0) return named;
  const fits = (at: number): boolean =>
    !fields[at].includes("") && rows.slice(at).every(({ cells }) => cells.length <= rows[at].cells.length);
  const hasNames = (each: string[]): boolean =>
    each.some((field) => isLabelField({ name: "" }, field)) && each.every((field) => field && !asNumber(field));
  // A heading that is merely narrower than some row is still the heading, and that row is at fault.
  if (fits(0) || (fields[0].length > 2 && hasNames(fields[0]))) return 0;
  return Math.max(
    0,
    fields.findIndex((each, at) => hasNames(each) && fits(at)),
  );
}
