import { CsvError, parse } from "csv-parse/sync";
import { DecimalMarks, spreadsheetSlip } from "../../../parsers/text/decimal-marks.ts";
import { countLines } from "../../../parsers/text/decode.ts";
import { Source, warningsOf } from "../../../parsers/text/diagnostics.ts";
import { DECIMAL_COMMA, parseNumber, quote, whyNotNumber } from "../../../parsers/text/numbers.ts";
import { type InputFile, readText } from "../../../solver/jobs/documents/index.ts";
import type { Values } from "../../../solver/jobs/sweep/index.ts";

const MOST = { bytes: 20e6, lines: 1_000_000, lineCharacters: 100_000, columns: 1000 };
/** How far down the heading is looked for. */
const TITLE_LINES = 30;

const NAME = /^[A-Za-z_]\w*$/;

const SPREADSHEET_ERROR = /^#(?:N\/A|[A-Z/0]+[!?])$/;

interface Row {
  cells: string[];
  line: number;
}

/** A line of several names is the heading. With one column, a comma can only be a decimal mark. */
function delimiterOf(text: string): string {
  const lines = (text.slice(0, 1e6).match(/\S.*/g) ?? []).slice(0, TITLE_LINES);
  const isHeading = (line: string): boolean => {
    const cells = line.split(/[\t;,]/).map((cell) => cell.replaceAll('"', "").trim());
    return cells.length > 1 && cells.filter(Boolean).every((cell) => NAME.test(cell));
  };
  // Names with commas between them may be one column's values, but not if numbers follow.
  const isOneColumn = NAME.test(lines[0]?.trim() ?? "") && !lines.some((line) => /(?:^|[\t;,])[ "]*[-+.\d]/.test(line));
  const heading = (isOneColumn ? undefined : lines.find(isHeading)) ?? lines[0];
  return [..."\t;,"].find((each) => heading?.includes(each)) ?? ";";
}

/** The rows that are not blank. */
function rowsOf(text: string, delimiter: string, source: Source): Row[] {
  if (countLines(text) > MOST.lines) source.fail(undefined, `the file has more lines than the limit of ${MOST.lines}`);
  const long = new RegExp(`^.{${MOST.lineCharacters}}`, "m").exec(text);
  if (long)
    source.fail(
      countLines(text, long.index) + 1,
      `this line is longer than the limit of ${MOST.lineCharacters} characters`,
    );
  try {
    const options = {
      delimiter,
      record_delimiter: "\n",
      trim: true,
      info: true,
      relax_column_count: true,
      skip_empty_lines: true,
    };
    const records = parse(text, options) as unknown as { record: string[]; info: { lines: number } }[];
    return records.flatMap(({ record, info }) => (record.some(Boolean) ? { cells: record, line: info.lines } : []));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return source.fail(Number(error.lines), "a quoted value is not closed where it should end");
  }
}

/** The first row, unless it is narrower than the last, and a row of names of the right width follows. */
function headingAmong(rows: readonly Row[]): number {
  const [first, last] = [rows[0], rows[rows.length - 1]].map(({ cells }) => cells.filter(Boolean).length);
  if (first >= last && rows[0].cells.every((cell) => cell === "" || NAME.test(cell))) return 0;
  const fits = ({ cells }: Row): boolean => {
    const names = cells.filter(Boolean);
    return names.length === last && last > 1 && names.every((name) => NAME.test(name));
  };
  return Math.max(0, rows.slice(0, Math.min(TITLE_LINES, rows.length - 1)).findIndex(fits));
}

const isNumber = (cell: string): boolean => parseNumber(cell) !== undefined || DECIMAL_COMMA.test(cell);

/** Why a cell cannot go into a hole. A hole may take any text, so only what is surely a slip is refused. */
function faultOf(cell: string, amongNumbers: boolean, delimiter: string): string | undefined {
  // An empty hole would shift the values after it in a deck's line, and so would a number in two pieces.
  if (cell === "" || cell.includes("\n")) return "needs a value, on one line";
  if (delimiter === "," && /^[-+]?[1-9]\d{0,2}(,\d{3}){1,9}(\.\d*)?$/.test(cell))
    return `is ${quote(cell)}, which has a decimal comma or thousands separators: write it with neither`;
  if (isNumber(cell)) return undefined;
  if (SPREADSHEET_ERROR.test(cell) || /^\*+$/.test(cell)) return whyNotNumber(cell);
  return amongNumbers || /^[-+]?\d+(?:[ .]\d{3}){1,9},\d+$/.test(cell) ? spreadsheetSlip(cell) : undefined;
}

/** A heading of hole names, then one row for each run. */
export function readValues(file: InputFile): { names: string[]; rows: Values[]; warnings: string[] } {
  const source: Source = new Source(file.path);
  const text = readText(file, source, MOST.bytes).replace(/^(?:sep=.|```\w*)$/gim, "");
  if (text.trim() === "") source.fail(1, "the file is empty; it needs a heading of hole names");
  const delimiter = delimiterOf(text);
  const all = rowsOf(text, delimiter, source);
  if (all.length === 0) source.fail(1, "the heading has no names");
  const at = headingAmong(all);
  for (const { cells, line } of all.slice(0, at))
    source.warn(line, `passed over, above the heading: ${quote(cells.filter(Boolean).join(" "))}`);
  const [head, rest] = [all[at], all.slice(at + 1)];
  if (head.cells.length > MOST.columns)
    source.fail(head.line, `there are more columns than the limit of ${MOST.columns}`);
  // A spreadsheet also saves the blank columns beside a table.
  const columns = [...head.cells.keys()].filter(
    (column) => head.cells[column] || rest.some(({ cells }) => cells[column]),
  );
  const names = columns.map((column) => head.cells[column]);
  for (const [place, name] of names.entries()) {
    if (!NAME.test(name))
      source.fail(head.line, `${quote(name)} cannot name a hole: use letters, digits and _, a letter first`);
    if (names.indexOf(name) !== place) source.fail(head.line, `${name} heads two columns`);
  }
  if (rest.length === 0) source.fail(head.line, "there are no rows under the heading");
  const hasNumbers = columns.map((column) => rest.some(({ cells }) => isNumber(cells[column] ?? "")));
  const marks = new DecimalMarks();
  marks.semicolons = delimiter === ";" && names.length > 1;
  const rows = rest.map(({ cells, line }) => {
    if (cells.length <= columns[columns.length - 1] || cells.slice(head.cells.length).some(Boolean))
      source.fail(line, `the heading has ${names.length} names, but this row has ${cells.length} values`);
    const values = columns.map((column, place) => {
      const cell = cells[column];
      const fault = faultOf(cell, hasNumbers[place], delimiter);
      if (fault) source.fail(line, `${names[place]} ${fault}`);
      if (isNumber(cell)) marks.see(cell, line);
      return [names[place], DECIMAL_COMMA.test(cell) ? cell.replace(",", ".") : cell];
    });
    return Object.fromEntries(values);
  });
  marks.refuseDoubt(source);
  return { names, rows, warnings: warningsOf(source) };
}
