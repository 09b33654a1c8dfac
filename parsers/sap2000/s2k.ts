import { linesOf } from "../text/decode.ts";
import type { Source } from "../text/diagnostics.ts";
import { quote } from "../text/numbers.ts";
import { type TableBuilder, TablesBuilder } from "./builder.ts";
import { titleIn } from "./cells.ts";
import { cutShort } from "./cut-short.ts";
import { MOST_IN_TABLES } from "./limits.ts";
import type { Cell, Table, Tables } from "./table.ts";

/** Tells this format from the others, whose table names have no quotes. */
export const S2K_START = /^[ \t]*TABLE:(?:[ \t]*"[^"\n]*"[ \t]*$|.*\n\s*\w+=)/im;

const END = "END TABLE DATA";
const END_LINE = /^END\s+TABLE\s+DATA$/i;
const WIDTH = 240;

// A key, then a value: in quotes with inner quotes doubled; in quotes with inner ones bare (an inch mark); or plain.
// A key may hold blanks only where a wider gap sets it off from the value before.
const PAIR =
  /\s*([^\s="]+|(?<=^|\s\s)[^\s="]+(?: [^\s="]+)+|"(?:[^"]|"")+")=(?:"((?:[^"]|"")*)"(?=\s[^"=]+=|\s+"|$)|"(.*?)"(?=\s+[^\s="]+=|$)|([^\s"]\S*|))(?=\s|$)/y;

function readRecord(text: string, line: number, builder: TableBuilder, source: Source): void {
  const row: Cell[] = [];
  for (let at = 0; at < text.length; at = PAIR.lastIndex) {
    PAIR.lastIndex = at;
    const match = PAIR.exec(text);
    if (!match) {
      source.error(line, `expected Field=Value, not ${quote(text.slice(at).trim())}. A value with blanks needs quotes`);
      return;
    }
    const [, key, quoted, loose, plain] = match;
    const column = builder.column(key[0] === '"' ? key.slice(1, -1).replaceAll('""', '"') : key, line);
    builder.read(row, column, plain ?? loose ?? quoted.replaceAll('""', '"'), line, plain === undefined);
  }
  builder.add(row, line);
}

/** Reads an .s2k or .$2k file. Line by line, since a list of all its tokens would be many times its size. */
export function readS2k(text: string, source: Source): Tables {
  const tables = new TablesBuilder(source);
  let builder: TableBuilder | undefined;
  let title: string | undefined;
  let [held, start, last, ended] = ["", 0, 0, false];
  const whole = text.lastIndexOf("\n") + 1;
  // A last line with no line end is half written, unless it is the closing one.
  const unended = text.slice(whole).trim();
  const isHalf = unended !== "" && !END_LINE.test(unended);
  let lines = 0;
  for (const [raw, line] of linesOf(isHalf ? text.slice(0, whole) : text)) {
    lines = line;
    const content = raw.trim();
    if (content === "") continue;
    last = line;
    const name = titleIn(content);
    if (name !== undefined || END_LINE.test(content)) {
      if (held) source.fail(start, 'this record ends in " _", but no line continues it');
      builder = name === undefined ? undefined : tables.open(name, line);
      ended = name === undefined;
    } else if (builder && content[0] !== "$") {
      if (!held) start = line;
      if (held.length + content.length > MOST_IN_TABLES.recordCharacters)
        source.fail(start, `this record is longer than the limit of ${MOST_IN_TABLES.recordCharacters} characters`);
      if (/\s/.test(content.at(-2) ?? " ") && content.endsWith("_")) {
        held += `${content.slice(0, -1)} `;
        continue;
      }
      readRecord(held + content, start, builder, source);
      held = "";
    } else if (!builder && !ended && title === undefined) title = content;
    else if (content[0] !== "$") source.warn(line, `passed over, outside any table: ${quote(content)}`);
  }
  if (!ended && !isHalf && !held) {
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
