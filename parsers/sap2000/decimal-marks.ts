import type { Source } from "../text/diagnostics.ts";
import { EITHER } from "../text/number-rows.ts";
import { quote, whyNotNumber } from "../text/numbers.ts";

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

/** The decimal marks of one file. Its other numbers tell whether 1,234 can be taken to have a decimal comma. */
export class DecimalMarks {
  private readonly point = new Uses("point");
  private readonly comma = new Uses("comma");

  /** `text` is a number as the file has it. */
  see(text: string, line: number): void {
    if (text.includes(".")) this.point.add(text, line);
    else if (text.includes(",")) this.comma.add(text, line);
  }

  /** Warns of each doubt. `isStrict` refuses a mark that every other number of the file speaks against. */
  report(source: Source, isStrict = false): void {
    const { point, comma } = this;
    if (comma.certain <= point.certain) comma.doubt(source, isStrict && comma.certain === 0 && point.certain > 0);
    if (comma.certain > 0 && point.certain <= comma.certain) point.doubt(source, isStrict && point.certain === 0);
  }
}

class Uses {
  certain = 0;
  private doubtful = 0;
  private first?: { text: string; line: number };

  constructor(private readonly mark: string) {}

  add(text: string, line: number): void {
    if (!isEither(text)) this.certain++;
    else if (this.doubtful++ === 0) this.first = { text, line };
  }

  doubt(source: Source, refuse: boolean): void {
    if (!this.first) return;
    if (refuse)
      source.fail(
        this.first.line,
        `${quote(this.first.text)} may have a thousands separator, since no other number has a decimal ${this.mark}. Use one decimal mark throughout, and no other mark`,
      );
    const others = this.doubtful > 1 ? `, and so are ${this.doubtful - 1} more` : "";
    source.warn(
      this.first.line,
      `${quote(this.first.text)} is read with a decimal ${this.mark}${others}. If that is a thousands separator, the value is 1000 times too small: save the file without them`,
    );
  }
}
