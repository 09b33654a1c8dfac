import { type ExtractedRow, type ExtractOptions, extractRows } from "../../solver/jobs/documents/index.ts";
import { openInput } from "../disk/input.ts";

export const rowsOf = (result: string, options: ExtractOptions): Generator<ExtractedRow, string[]> =>
  extractRows(openInput(result), options);

/** Reads one field out of an .XML or .TEM result. */
export async function extract(
  result: string,
  options: ExtractOptions,
): Promise<{ rows: ExtractedRow[]; warnings: string[] }> {
  const rows: ExtractedRow[] = [];
  const reading = rowsOf(result, options);
  let next = reading.next();
  for (; !next.done; next = reading.next()) rows.push(next.value);
  return { rows, warnings: next.value };
}
