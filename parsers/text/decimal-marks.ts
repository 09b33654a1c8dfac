import type { Source } from "./diagnostics.ts";
import { quote, whyNotNumber } from "./numbers.ts";

/** One mark before exactly three digits: a fraction, or thousands. */
const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[-+]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3}){0,9}(?:(?!\1)[.,]\d*)?$/;
const MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\\.?";
const DATE = new RegExp(
  `^(?:\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}|\\d\\d?[-/. ]{1,2}${MONTH}(?:[-/ ]\\d{2,4})?|${MONTH}[-/ ]\\d{1,4})(?:[ T][\\d:]+)?$`,
  "i",
);

/** Whether a number's one mark could be a decimal mark or a thousands separator, as in 1,234. */
export const isEither = (text: string): boolean => text.length < 9 && EITHER.test(text);

/** What a spreadsheet has done to a number, if that can be told; to follow the name of the value. */
export function spreadsheetSlip(text: string): string | undefined {
  if (GROUPED.test(text))
    return `is ${quote(text)}, which ${isEither(text) ? "may have" : "has"} a thousands separator. Write it with a decimal point and no other mark`;
  if (DATE.test(text)) return `is the date ${quote(text)}, where a number belongs. A spreadsheet may have changed it`;
  if (/^#+$/.test(text)) return `is ${quote(text)}: the value overflowed its column when the file was written`;
  return undefined;
}

export const whyNotQuantity = (text: string): string => spreadsheetSlip(text) ?? whyNotNumber(text);

/** Whether a number surely has marks between its thousands. */
export const isGrouped = (text: string): boolean => GROUPED.test(text) && !isEither(text);

/**
 * The one rule for 1,234 and 1.234, wherever a decimal comma may stand. A file's decimal mark is the one that most of
 * its other numbers have; failing that, a comma if semicolons part its values, and else a point. A number that could
 * be either and has the other mark is refused: it may be a thousand times what it seems.
 */
export class DecimalMarks {
  /** Whether the file parts its values with semicolons, as spreadsheets do where the comma is the decimal mark. */
  semicolons = false;
  private readonly certain = { ".": 0, ",": 0 };
  private readonly firstDoubtful: Partial<Record<"." | ",", { text: string; line: number }>> = {};

  /** `text` is a number as the file has it. */
  see(text: string, line: number): void {
    const mark = text.includes(".") ? "." : text.includes(",") ? "," : undefined;
    if (!mark) return;
    if (isEither(text)) this.firstDoubtful[mark] ??= { text, line };
    else this.certain[mark]++;
  }

  /** After the last number. */
  refuseDoubt(source: Source): void {
    const lead = this.certain[","] - this.certain["."];
    // Semicolons speak for a comma, and not against a point.
    const takes = { ",": lead > 0 || (lead === 0 && this.semicolons && !this.firstDoubtful["."]), ".": lead <= 0 };
    for (const mark of [",", "."] as const) {
      const { text, line } = this.firstDoubtful[mark] ?? {};
      if (text && !takes[mark])
        source.fail(
          line,
          `${quote(text)} could mean ${Number(text.replace(",", "."))} or ${text.replace(mark, "")}. Use one decimal mark throughout, best a point, and nothing between thousands`,
        );
    }
  }
}
