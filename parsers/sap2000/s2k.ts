import { linesOf } from "../text/decode.ts";
import type { Source } from "../text/diagnostics.ts";
import { quote } from "../text/numbers.ts";
import { TablesBuilder } from "./builder.ts";
import { titleIn } from "./cells.ts";
import { cutShort } from "./cut-short.ts";
import { RecordReader } from "./s2k-record.ts";
import type { Table, Tables } from "./table.ts";

/** Tells this format from the others, whose table names have no quotes. */
export const S2K_START = /^[ \t]*TABLE:(?:[ \t]*"[^"\n]*"[ \t]*$|.*\n\s*\w+=)/im;

const END = "END TABLE DATA";
const END_LINE = /^END\s+TABLE\s+DATA$/i;
const WIDTH = 240;

/** Reads an .s2k or .$2k file. Line by line, since a list of all its tokens would be many times its size. */
export function readS2k(text: string, source: Source): Tables {
  const tables = new TablesBuilder(source);
  let records: RecordReader | undefined;
  let title: string | undefined;
  let [last, ended] = [0, false];
  const whole = text.lastIndexOf("\n") + 1;
  // A last line with no line end is half written, unless it is the closing one.
  const unended = text.slice(whole).trim();
  const isHalf = unended !== "" && !END_LINE.test(unended);
  let lines = 0;
  for (const [raw, line] of linesOf(isHalf ? text.slice(0, whole) : text)) {
    lines = line;
    if (records?.isInQuotes) {
      records.add(raw, line);
      last = line;
      continue;
    }
    const content = raw.trim();
    if (content === "") continue;
    last = line;
    const name = titleIn(content);
    if (name !== undefined || END_LINE.test(content)) {
      records?.end();
      records = name === undefined ? undefined : new RecordReader(tables.open(name, line), source);
      ended = name === undefined;
    } else if (records && content[0] !== "$") records.add(raw, line);
    else if (!records && !ended && title === undefined) title = content;
    else if (content[0] !== "$") source.warn(line, `passed over, outside any table: ${quote(content)}`);
  }
  if (records?.isInQuotes && END_LINE.test(text.slice(text.trimEnd().lastIndexOf("\n") + 1).trim())) records.end();
  if (!ended && !isHalf && !records?.isUnfinished) {
    // Scripts write models without the closing line.
    const loss = "Any supports, loads or results that followed are missing";
    source.warn(last, `the file does not end with ${END}, so it may be cut short. ${loss}`);
  } else if (!ended) {
    const mend = `, or add ${END} if it is whole`;
    cutShort(tables.tables, isHalf ? lines + 1 : last, `the file does not end with ${END}`, mend, source);
  } else if (isHalf && unended[0] !== "$") source.warn(lines + 1, `passed over, outside any table: ${quote(unended)}`);
  return { ...(title !== undefined && { title }), tables: tables.finish() };
}

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""').replace(/[\r\n]+/g, " ")}"`;
const spelt = (text: string): string => (/[\s",=]|^\$/.test(text) ? inQuotes(text) : text);

function* writeTable({ name, fields, rows }: Table): Generator<string> {
  yield `TABLE:  "${name}"\r\n`;
  const keys = fields.map((field) => `   ${spelt(field)}=`);
  for (const row of rows) {
    let [record, lineStart] = ["", 0];
    for (const [column, cell] of row.entries()) {
      if (cell === null) continue;
      const pair = keys[column] + spelt(cell);
      if (record !== "" && record.length - lineStart + pair.length > WIDTH) {
        lineStart = record.length + 4;
        record += " _\r\n     ";
      }
      record += pair;
    }
    yield `${record}\r\n`;
  }
  yield " \r\n";
}

/** With Windows line ends, as SAP2000 writes it. The format has no place for a units row or a blank cell. */
export function* writeS2k({ title, tables }: Tables): Iterable<string> {
  yield `${title?.replace(/[\r\n]+/g, " ") ?? "File written by fireframe"}\r\n \r\n`;
  for (const table of tables) yield* writeTable(table);
  yield `${END}\r\n`;
}
