import { decodeText } from "../../text/decode.ts";
import type { Source } from "../../text/diagnostics.ts";
import { quote } from "../../text/numbers.ts";
import { TablesBuilder } from "../builder.ts";
import { plainText } from "../cells.ts";
import { GridReader } from "../grid.ts";
import { MOST_IN_TABLES } from "../limits.ts";
import type { Cell, Tables } from "../table.ts";
import { attribute, scanXml, withoutEscapes, type XmlHandler } from "../xml-scan.ts";
import { Archive } from "./archive.ts";
import { DateStyles } from "./dates.ts";
import { partsOf, type Scan } from "./parts.ts";

/** A zip archive; or Excel's older container, so that it can be refused by name. Both as decoded text. */
export const EXCEL_START = new RegExp(`^(?:PK${String.fromCharCode(3, 4)}|ÐÏ${String.fromCharCode(17)})`);

const MOST_COLUMNS = 16_384;
const UTF8 = new TextDecoder();

const [placeOf, typeOf, styleOf] = ["r", "t", "s"].map(attribute);

function scannerOf(archive: Archive, source: Source): Scan {
  return (part, handler) => {
    const bytes = archive.unpack(part);
    const fail = (_: number, cause: string): never => source.fail(undefined, `${part}: ${cause}`);
    const unended = scanXml(bytes[0] >= 0xfe ? decodeText(bytes) : UTF8.decode(bytes), handler, fail);
    if (unended) fail(0, `damaged XML: ${unended}`);
  };
}

/** A cell of blanks alone is blank. */
function textOf(stored: string): string {
  const text = plainText(withoutEscapes(stored));
  return text.trim() === "" ? "" : text;
}

function sharedStrings(scan: Scan, part: string): string[] {
  const strings: string[] = [];
  let [held, phonetic] = ["", false];
  scan(part, {
    open(tag) {
      if (tag === "si") [held, phonetic] = ["", false];
      if (tag === "rPh") phonetic = true;
    },
    close(tag, text) {
      if (tag === "t" && !phonetic) held += text;
      if (tag === "si") strings.push(textOf(held));
    },
  });
  return strings;
}

/** From 0, of a place such as "AB12". */
function columnOf(place: string): number {
  let column = 0;
  for (let at = 0; place.charCodeAt(at) >= 65; at++) column = 26 * column + place.charCodeAt(at) - 64;
  return column - 1;
}

/** Excel stores 0.07 as 7.0000000000000007E-2. */
function shortest(text: string): string {
  const number = text.length > 16 && /[\d.]{17}/.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(number) ? String(number) : text;
}

interface Sheet {
  grid: GridReader;
  /** The shared text that a cell's value stands for. */
  shared(index: string): string | undefined;
  dates: DateStyles;
  fail(line: number, cause: string): never;
  warnOfDate(line: number, column: number, date: string): void;
}

function sheetHandler({ grid, shared, dates, fail, warnOfDate }: Sheet): XmlHandler {
  let cells: Cell[] = [];
  let [line, column, type, tagAttributes, formula, phonetic] = [0, -1, "n", "", false, false];
  let value: string | undefined;
  const cell = (): string | undefined => {
    if (type === "e" || (formula && !value && type !== "str"))
      fail(line, `column ${column + 1} holds ${value || "a formula with no value. Save it again in Excel"}`);
    if (!value) return undefined;
    if (type === "s") return shared(value) ?? fail(line, "damaged workbook: a cell's text is missing");
    if (type === "b") return value === "1" ? "Yes" : "No";
    const date = type === "d" ? value : type === "n" && dates.any && dates.shown(styleOf(tagAttributes), value);
    if (date) warnOfDate(line, column + 1, date);
    return date || (type === "n" ? shortest(value) : textOf(value));
  };
  // A blank cell is not kept, since one that has a format may lie in Excel's last column.
  const put = (text: string | undefined): void => {
    if (!text) return;
    if (column >= MOST_IN_TABLES.fields)
      fail(line, `column ${column + 1} has a value, beyond the limit of ${MOST_IN_TABLES.fields} fields`);
    if (cells[column]) fail(line, `damaged workbook: column ${column + 1} is there twice`);
    while (cells.length < column) cells.push(null);
    cells[column] = text;
  };
  return {
    open(tag, attributes) {
      if (tag === "row") {
        const given = Number(placeOf(attributes));
        [cells, line, column] = [[], Number.isSafeInteger(given) && given > 0 ? given : line + 1, -1];
      } else if (tag === "rPh") phonetic = true;
      if (tag !== "c") return;
      const given = columnOf(placeOf(attributes) ?? "");
      column = given < 0 ? column + 1 : given;
      if (column >= MOST_COLUMNS) fail(line, "damaged workbook: a cell lies beyond Excel's last column");
      type = typeOf(attributes) ?? "n";
      tagAttributes = attributes;
      value = undefined;
      formula = phonetic = false;
    },
    close(tag, text) {
      if (tag === "v" || (tag === "t" && !phonetic)) value = (value ?? "") + text;
      else if (tag === "f") formula = true;
      else if (tag === "c") put(cell());
      else if (tag === "row") grid.row(cells, line);
    },
  };
}

/** Reads an .xlsx workbook. Sheet names are cut short, so a table is named by its first cell. */
export function readExcel(bytes: Uint8Array, source: Source): Tables {
  if (bytes[0] !== 0x50)
    source.fail(undefined, "this is an old .xls workbook, or one with a password. Save it as a plain .xlsx");
  const archive = new Archive(bytes, source);
  const scan = scannerOf(archive, source);
  const dates = new DateStyles();
  const { sheets, ...parts } = partsOf(archive, scan, dates, source);
  archive.checkSize([parts.strings, parts.styles, ...sheets.map(({ part }) => part)]);
  const strings = archive.has(parts.strings) ? sharedStrings(scan, parts.strings) : [];
  if (archive.has(parts.styles)) scan(parts.styles, dates.handler());
  let repeated = 0;
  const shared = (index: string): string | undefined => {
    const text = strings[Number(index)];
    repeated += text?.length ?? 0;
    archive.checkGrowth(repeated);
    return text;
  };
  const tables = new TablesBuilder(source);
  for (const { name, part } of sheets) {
    const where = `sheet ${quote(name)}: `;
    const grid = new GridReader(tables, source, { typed: true, where });
    const fail = (line: number, cause: string): never => source.fail(line, where + cause);
    const warnOfDate = (line: number, column: number, date: string): void =>
      source.warn(
        line,
        `${where}column ${column} holds the date ${date}. Excel may have made it of a number or a name`,
        {
          group: `${where}date in ${column}`,
        },
      );
    scan(part, sheetHandler({ grid, shared, dates, fail, warnOfDate }));
    grid.end();
  }
  return { tables: tables.finish() };
}
