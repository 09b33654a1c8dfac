import { countLines } from "../text/decode.ts";
import type { Source } from "../text/diagnostics.ts";
import { TablesBuilder } from "./builder.ts";
import { isNumber } from "./cells.ts";
import { cutShort, dropHalfRow, HALF_ROW } from "./cut-short.ts";
import { isResultTable } from "./fields.ts";
import { GridReader } from "./grid.ts";
import { MOST_IN_TABLES } from "./limits.ts";
import type { Cell, Table, Tables } from "./table.ts";

const TITLED = /"?TABLE:.*\n"?[a-z][^\n,; ]*[,;]/;
// A title further down makes it a report, whose first lines are prose.
const UNTITLED = /(?!(?:[\s\S]*\n)?[ \t]*Table[ \d.]*:)"?[a-z][^\n,;\t]*[,;\t] ?"?[a-z].*(?:\n.*[,;\t]|\n\s*$)/;
/** A line that is surely a heading, wherever it stands: names alone, one of which only SAP2000 has. */
const heading = (between: string): string =>
  `(?=[\\w" ${between}]+(?:\\n|$))(?:.*[${between}])?[ "]*(?:Output ?Case|XorR|JointI|CurrUnits)[ "]*(?:[${between}]|\\n)`;
const SURE_HEADING = new RegExp(`^${heading(",;\\t")}.*`, "im");
const FURTHER_DOWN = `(?:.*\\n){0,30}?(?:(?=.*[,;])${heading(",;")}|[,;]*"?TABLE:.*\\n[\\s,;]{0,99}"?\\w+"? ?[,;] ?"?\\w+"? ?[,;\\n])`;

/** So that it can be refused by name. */
const TOO_WIDE = `(?:[a-z]\\w{0,99}[,;\\t]){${MOST_IN_TABLES.fields}}`;

/** Field names between commas or semicolons; or, with no title, between tabs. */
export const CSV_START = new RegExp(
  `^(?:sep=.\\n)?(?:\\n{0,9}(?:${TITLED.source}|${UNTITLED.source})|${FURTHER_DOWN}|${TOO_WIDE})`,
  "i",
);

/** Excel's last column. It writes the separators of blank cells that have a format. */
const MOST_CELLS = 16_384;
const HEAD_CHARACTERS = 1 << 20;

/** What a spreadsheet would run, also behind the apostrophes that guard it. */
const FORMULA = /^'*(?:\s*[=+\-@]|[\t\r])/;

/** That of the heading; if it has one field only, that of the title's blank cells. */
function separatorOf(head: string, declared: string | undefined): string {
  const start = head.trimStart().split("\n", 32);
  const title = start.findIndex((line) => /^[,;]*"?TABLE:/i.test(line));
  const lines = [
    ...start.filter((line) => SURE_HEADING.test(`${line}\n`)).slice(0, 1),
    start.slice(title + 1).find((line) => /[^\s,;]/.test(line)) ?? "",
    declared ?? "",
    start[title]?.trimEnd().at(-1) ?? "",
  ];
  const line = lines.find((each) => /[\t;,]/.test(each)) ?? "";
  return [declared ?? "", ..."\t;"].find((each) => /[\t;,]/.test(each) && line.includes(each)) ?? ",";
}

/** Where the quoted value that opens at `at` closes, or -1. */
function closingQuote(text: string, at: number): number {
  let end = text.indexOf('"', at + 1);
  while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
  return end;
}

/** `name` is for a table that has no title, and whose fields do not tell its name. */
export function readCsv(text: string, name: string, source: Source): Tables {
  const [lead = "", declared] = /^\s*sep=(.)\n/i.exec(text) ?? [];
  const separator = separatorOf(text.slice(lead.length, HEAD_CHARACTERS), declared);
  const plain = new RegExp(`[^\n${separator}]*`, "y");
  const tables = new TablesBuilder(source, separator);
  const grid = new GridReader(tables, source, { name });
  let [at, line] = [lead.length, countLines(lead) + 1];
  let endsInQuotes = false;
  const nextCell = (): string => {
    while (text[at] === " ") at++;
    if (text[at] !== '"') {
      plain.lastIndex = at;
      const found = plain.exec(text)?.[0] ?? "";
      at += found.length;
      return found.trim();
    }
    const end = closingQuote(text, at);
    const quoted = text.slice(at + 1, end < 0 ? text.length : end);
    endsInQuotes = end < 0 && !quoted.includes("\n");
    if (end < 0 && !endsInQuotes) source.fail(line, "a quoted value is not closed where it should end");
    for (at = end < 0 ? text.length : end + 1; text[at] === " "; ) at++;
    if (at < text.length && text[at] !== separator && text[at] !== "\n")
      source.fail(line, "a quoted value is not closed where it should end");
    if (quoted.length > MOST_IN_TABLES.recordCharacters)
      source.fail(line, `a value is longer than the limit of ${MOST_IN_TABLES.recordCharacters} characters`);
    line += countLines(quoted);
    return quoted.replaceAll('""', '"');
  };
  let [start, count, countAbove] = [0, 0, 0];
  for (; at < text.length; line++) {
    start = line;
    const cells: Cell[] = [];
    do {
      const cell = nextCell();
      if (cells.push((cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell) || null) > MOST_CELLS)
        source.fail(line, `this row has more fields than the limit of ${MOST_IN_TABLES.fields}`);
    } while (text[at++] === separator);
    [countAbove, count] = [count, cells.length];
    if (!endsInQuotes) grid.row(cells, start);
  }
  grid.end();
  if (grid.table && !text.endsWith("\n")) {
    // A spreadsheet writes every separator, and a person may not. Only a model or results cannot take the risk.
    const isStrict = isResultTable(grid.table) || tables.tables.length > 1;
    const isBlankToEnd = text.endsWith(separator) && count >= countAbove && !isResultTable(grid.table);
    if (endsInQuotes || (!isBlankToEnd && dropHalfRow(grid.table, start, isStrict && count < countAbove, source)))
      cutShort(tables.tables, start, ...HALF_ROW, source);
  }
  return { tables: tables.finish() };
}

function spelt(cell: Cell | undefined): string {
  if (!cell || isNumber(cell)) return cell ?? "";
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One heading row, then the values. Text that begins like a formula gets an apostrophe, which `readCsv` takes off. */
export function* writeCsv({ fields, rows }: Table): Iterable<string> {
  yield `${fields.map(spelt).join(",")}\n`;
  for (const row of rows) yield `${fields.map((_, column) => spelt(row[column])).join(",")}\n`;
}
