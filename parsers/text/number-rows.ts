import { DecimalMarks, isGrouped } from "./decimal-marks.ts";
import { limitedLines } from "./decode.ts";
import type { Source } from "./diagnostics.ts";
import { DECIMAL_COMMA, parseNumber, quote, splitColumns } from "./numbers.ts";

// Lines of numbers as a spreadsheet, a script or a typist leaves them: between blanks, semicolons or commas.

/** The values of a line. One keeps its comma only where something else separates the values. */
function valuesOf(line: string): string[] {
  if (line.includes('"'))
    return Array.from(line.matchAll(/"([^"]*)"|[^\s,;"]+/g), ([all, inner]) => (inner ?? all).trim()).filter(Boolean);
  if (line.includes(";")) return splitColumns(line.replaceAll(";", " ")).filter(Boolean);
  const spaced = splitColumns(line).filter(Boolean);
  if (!line.includes(",")) return spaced;
  const isOneValue = (text: string): boolean => !text.includes(",") || DECIMAL_COMMA.test(text) || isGrouped(text);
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
  const marks = new DecimalMarks();
  marks.semicolons = /\d"?;/.test(text);
  for (const { line, values } of rows) {
    for (const [at, value] of values.entries()) {
      if (isGrouped(value))
        source.fail(
          line,
          `${quote(value)} has a mark between its thousands. Write numbers with a decimal point, and nothing between thousands`,
        );
      if (DECIMAL_COMMA.test(value)) values[at] = value.replace(",", ".");
      if (parseNumber(values[at]) !== undefined) marks.see(value, line);
    }
  }
  marks.refuseDoubt(source);
  return rows;
}
