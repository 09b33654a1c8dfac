import { decodeText } from "../text/decode.ts";
import { PLAIN } from "../text/numbers.ts";
import { type Cell, type Table, type Tables, unitOf } from "./table.ts";

// With a decimal comma or Fortran's exponent. That needs a decimal mark here, or a name such as 2D3 would be a number.
const OTHER_NUMBER = /^([-+]?(?:\d+[.,]\d*|[.,]\d+))(?:([eE][-+]?\d+)|[dD]([-+]?\d+)|([-+]\d{3}))?$/;

/** Fields that name something, so that "007", "1e5" and "1,5" are not numbers in them. */
const LABEL =
  /^(Joint[IJ\d]?|Frame|Link|Cable|Tendon|Solid|Section|Material|MatProp|Group|Constraint|CoordSys|Version|Notes|GUID|GridID|StepType|CaseType|Function|Pattern|Case|Combo|(Output|Modal|Base|Load)Case|\w*(Name|Label|Elem|Sect|LoadPat))$/i;

export const isNumber = (text: string): boolean => PLAIN.test(text);

/** The units row decides if it can; else the field's name does. */
export function isLabelField({ name, units }: Pick<Table, "name" | "units">, field: string): boolean {
  const unit = unitOf({ units }, field);
  if (unit) return /^(Text|Yes\/No)$/i.test(unit);
  return field === "Area" ? !/PROP/.test(name) : LABEL.test(field);
}

/** A number in the one form that tables hold, or undefined if the text is none. */
export function asNumber(given: string): string | undefined {
  if (PLAIN.test(given)) return given;
  const text = given.trim();
  const match = OTHER_NUMBER.exec(text);
  if (!match) return text !== given && PLAIN.test(text) ? text : undefined;
  const fortran = match[3] ?? match[4];
  return match[1].replace(",", ".") + (fortran ? `E${fortran}` : (match[2] ?? ""));
}

const UTF8 = new TextEncoder();

/** Text out of XML, whose entities can hide no-break spaces and minus signs from the decoding of the file. */
export const plainText = (text: string): string =>
  /[\u00a0\u00ad\u2000-\u2212\ufeff]/.test(text) ? decodeText(UTF8.encode(text)) : text;

/** The name in a line such as `TABLE:  "Joint Coordinates"`. */
export function titleIn(text: string): string | undefined {
  const [start] = /^\s*TABLE:/i.exec(text) ?? [];
  return (
    start &&
    text
      .slice(start.length)
      .trim()
      .replace(/^["“„]|["”“]$/g, "")
  );
}

/** A table's name as the model holds it. A word processor lengthens its hyphens. */
export const tableName = (text: string): string =>
  text
    .trim()
    .replace(/\s+/g, " ")
    .replace(/ [–—] /g, " - ")
    .toUpperCase();

export function findTable({ tables }: Tables, name: string): Table | undefined {
  return tables.find((table) => table.name === tableName(name));
}

/** Drops the blank cells at the end of a row, in place. */
export function trimRow(row: Cell[]): Cell[] {
  while (row.length > 0 && row[row.length - 1] === null) row.pop();
  return row;
}
