import { type ExtractedRow, type ExtractOptions, extractRows } from "../solver/jobs/extract.ts";
import { openInput } from "./disk-input.ts";

/** Reads one field out of an .XML or .TEM result. */
export async function extract(
  result: string,
  options: ExtractOptions,
): Promise<{ rows: ExtractedRow[]; warnings: string[] }> {
  const rows: ExtractedRow[] = [];
  const reading = extractRows(openInput(result), options);
  let next = reading.next();
  for (; !next.done; next = reading.next()) rows.push(next.value);
  return { rows, warnings: next.value };
}
