import type { Source } from "../text/diagnostics.ts";
import { numberRows } from "../text/number-rows.ts";
import { parseNumber, whyNotNumber } from "../text/numbers.ts";

/** In place of the rest of a USERn table, GiD's template writes this word and the name of a file. */
export const TABLE_FILE = "User_Mat_File";

/** The lines of a USERn table that is kept in a file. A `USERn rows` line at its top, as GmSAFIR wants, is passed over. */
export function readUserTable(text: string, source: Source): number[][] {
  return numberRows(text, source).flatMap(({ line, values }) => {
    if (/^USER\d+$/i.test(values[0])) return [];
    const row = values.map(
      (word) => parseNumber(word) ?? source.fail(line, `a material parameter ${whyNotNumber(word)}`),
    );
    return [source.mark(row, line)];
  });
}
