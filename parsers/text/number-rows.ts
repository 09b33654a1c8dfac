import { limitedLines } from "./decode.ts";
import type { Source } from "./diagnostics.ts";
import { quote, splitColumns } from "./numbers.ts";

// Lines of numbers as a spreadsheet, a script or a typist leaves them: between blanks, semicolons or commas.

const DECIMAL_COMMA = /^[-+]?\d+,\d+(?:[eEdD][-+]?\d+)?$/;
/** One mark before exactly three digits: a fraction, or thousands. */
export const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d*|(?:\.\d{3})+,\d+)$/;

/** The values of a line. One keeps its comma only where something else separates the values. */
function valuesOf(line: string): string[] {
  if (line.includes('"'))
    return Array.from(line.matchAll(/"([^"]*)"|[^\s,;"]+/g), ([all, inner]) => (inner ?? all).trim()).filter(Boolean);
  if (line.includes(";")) return splitColumns(line.replaceAll(";", " ")).filter(Boolean);
  const spaced = splitColumns(line).filter(Boolean);
  if (!line.includes(",")) return spaced;
  const isOneValue = (text: string): boolean => !text.includes(",") || DECIMAL_COMMA.test(text) || GROUPED.test(text);
  return spaced.length > 1 && spaced.every(isOneValue)
    ? spaced
    : splitColumns(line.replaceAll(",", " ")).filter(Boolean);
}

/** The lines of a file that hold something besides a `!` comment, with a point for each decimal comma. */
export function numberRows(text: string, source: Source): { line: number; values: string[] }[] {
  const rows = limitedLines(text.replace(/^sep=.$/m, ""), source).flatMap((raw, index) => {
    const values = valuesOf(raw.split("!", 1)[0].trim());
    return values.length > 0 ? { line: index + 1, values } : [];
  });
  const certain = (mark: string): boolean =>
    rows.some(({ values }) => values.some((value) => value.includes(mark) && /\d$/.test(value) && !EITHER.test(value)));
  const [commas, points] = [certain(","), certain(".")];
  // Spreadsheets write semicolons where the comma is the decimal mark.
  const takesCommas = commas || /\d;/.test(text);
  for (const { line, values } of rows) {
    for (const [at, value] of values.entries()) {
      const doubtful = EITHER.test(value) && (value.includes(",") ? !takesCommas || points : commas && !points);
      if (doubtful || GROUPED.test(value)) {
        const readings = doubtful ? `${Number(value.replace(",", "."))} or ${value.replace(/[.,]/, "")}` : "";
        const cause = doubtful ? `could mean ${readings}` : "has a mark between its thousands";
        source.fail(
          line,
          `${quote(value)} ${cause}. Write numbers with a decimal point, and nothing between thousands`,
        );
      }
      if (DECIMAL_COMMA.test(value)) values[at] = value.replace(",", ".");
    }
  }
  return rows;
}
