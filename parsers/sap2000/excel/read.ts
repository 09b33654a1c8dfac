import { strFromU8, unzipSync } from "fflate";
import { InputError, type Source } from "../../text/diagnostics.ts";
import { TablesBuilder } from "../builder.ts";
import { GridReader } from "../grid.ts";
import type { Cell, Tables } from "../table.ts";
import { attribute, scanXml, withoutEscapes, type XmlHandler } from "../xml-scan.ts";

/** A zip archive; or Excel's older container, so that it can be refused by name. Both as decoded text. */
export const EXCEL_START = new RegExp(`^(?:PK${String.fromCharCode(3, 4)}|ÐÏ${String.fromCharCode(17)})`);

/** A small archive can unpack to any size. A string cannot be much longer than this either. */
const MOST_UNPACKED = 500e6;
const MOST_COLUMNS = 16_384;

const [nameOf, idOf, relationOf, targetOf, placeOf, typeOf] = ["name", "id", "Id", "Target", "r", "t"].map(attribute);

type Scan = (part: string, handler: XmlHandler) => void;

/** Unpacks each part only when it is asked for. A part that is not there is empty. */
function scannerOf(bytes: Uint8Array, source: Source): Scan {
  let unpacked = 0;
  const unpack = (part: string): string => {
    try {
      const found = unzipSync(bytes, {
        filter({ name, originalSize, size }) {
          if (name !== part) return false;
          unpacked += Math.max(size, originalSize);
          if (unpacked <= MOST_UNPACKED) return true;
          return source.fail(
            undefined,
            `the workbook unpacks to more than ${MOST_UNPACKED / 1e6} MB. Export it as .s2k`,
          );
        },
      });
      if (Object.hasOwn(found, part)) return strFromU8(found[part]);
    } catch (error) {
      if (error instanceof InputError) throw error;
      source.fail(undefined, `damaged workbook: ${(error as Error).message}`);
    }
    return part.endsWith("sharedStrings.xml")
      ? ""
      : source.fail(undefined, `not a whole Excel workbook: it lacks ${part}`);
  };
  return (part, handler) => scanXml(unpack(part), handler, (_, cause) => source.fail(undefined, `${part}: ${cause}`));
}

function sheetsOf(scan: Scan): { name: string; part: string }[] {
  const sheets: { name: string; id?: string }[] = [];
  scan("xl/workbook.xml", {
    open: (tag, attributes) => tag === "sheet" && sheets.push({ name: nameOf(attributes) ?? "", id: idOf(attributes) }),
  });
  const targets = new Map<string | undefined, string | undefined>();
  scan("xl/_rels/workbook.xml.rels", {
    open: (_, attributes) => targets.set(relationOf(attributes), targetOf(attributes)),
  });
  return sheets.map(({ name, id }) => {
    const target = targets.get(id) ?? name;
    return { name, part: target.startsWith("/") ? target.slice(1) : `xl/${target}` };
  });
}

function sharedStrings(scan: Scan): string[] {
  const strings: string[] = [];
  let [held, phonetic] = ["", false];
  scan("xl/sharedStrings.xml", {
    open(tag) {
      if (tag === "si") [held, phonetic] = ["", false];
      if (tag === "rPh") phonetic = true;
    },
    close(tag, text) {
      if (tag === "t" && !phonetic) held += text;
      if (tag === "si") strings.push(withoutEscapes(held));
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
const shortest = (text: string): string => (text.length > 16 && /[\d.]{17}/.test(text) ? String(Number(text)) : text);

function sheetHandler(grid: GridReader, strings: string[], fail: (line: number, cause: string) => never): XmlHandler {
  let cells: Cell[] = [];
  let [line, type, formula] = [0, "n", false];
  let value: string | undefined;
  const cell = (): string | undefined => {
    if (type === "e" || (formula && !value && type !== "str"))
      fail(line, `column ${cells.length + 1} holds ${value || "a formula with no value. Save it again in Excel"}`);
    if (!value) return undefined;
    if (type === "s") return strings[Number(value)] ?? fail(line, "damaged workbook: a cell's text is missing");
    if (type === "b") return value === "1" ? "Yes" : "No";
    return type === "n" ? shortest(value) : withoutEscapes(value);
  };
  return {
    open(tag, attributes) {
      if (tag === "row") [cells, line] = [[], Number(placeOf(attributes)) || line + 1];
      if (tag !== "c") return;
      const column = columnOf(placeOf(attributes) ?? "");
      if (column >= MOST_COLUMNS) fail(line, "damaged workbook: a cell lies beyond Excel's last column");
      while (cells.length < column) cells.push(null);
      type = typeOf(attributes) ?? "n";
      value = undefined;
      formula = false;
    },
    close(tag, text) {
      if (tag === "v" || tag === "t") value = (value ?? "") + text;
      else if (tag === "f") formula = true;
      else if (tag === "c") cells.push(cell() || null);
      else if (tag === "row") grid.row(cells, line);
    },
  };
}

/** Reads an .xlsx workbook. Sheet names are cut short, so a table is named by its first cell. */
export function readExcel(bytes: Uint8Array, source: Source): Tables {
  if (bytes[0] !== 0x50)
    source.fail(undefined, "this is an old .xls workbook, or one with a password. Save it as a plain .xlsx");
  const scan = scannerOf(bytes, source);
  const sheets = sheetsOf(scan);
  const strings = sharedStrings(scan);
  const tables = new TablesBuilder(source);
  for (const { name, part } of sheets) {
    const where = `sheet "${name}": `;
    const grid = new GridReader(tables, source, { typed: true, where });
    scan(
      part,
      sheetHandler(grid, strings, (line, cause) => source.fail(line, where + cause)),
    );
    grid.end();
  }
  return { tables: tables.finish() };
}
