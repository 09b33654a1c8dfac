import { countLines, linesOf } from "../../text/decode.ts";
import type { Source } from "../../text/diagnostics.ts";
import { quote } from "../../text/numbers.ts";
import { type TableBuilder, TablesBuilder } from "../builder.ts";
import { isLabelField, tableName } from "../cells.ts";
import { isUnitsRow } from "../column-units.ts";
import { cutShort, dropHalfRow, HALF_ROW } from "../cut-short.ts";
import { nameFromFields } from "../fields.ts";
import { MOST_IN_TABLES } from "../limits.ts";
import type { Cell, Tables } from "../table.ts";
import { Doubts } from "./doubts.ts";
import { Layout, wordsOf } from "./layout.ts";
import { joinPart } from "./parts.ts";
import { isNumeric } from "./words.ts";

export const PRINTED_START = /^[ \t\f]*(?:Table(?:[ \t]+[\d.]+)?:[ \t]*\S|(?:Frame|Joint)[ \t].*\bOutputCase\b)/im;

const TITLE_START = /^\s*Table(?:\s+[\d.]+)?:/i;
/** What follows, with single blanks. */
const TITLE = /^(\S.*?)(?:,? Part (\d{1,4}) of (\d{1,4}))?(?: ?\(cont\w*\.?\))?$/i;
const OUTPUT_CASE = /OutputCase/i;
const MOST_LINES_LISTED = 20;
const BANNER = /^\s*SAP2000 +v?\d/i;
const FURNITURE = /^\s*(?:SAP2000 +v\d|Computers (?:and|&) Structures|Page +\d+(?: +of +\d+)?\s*$)/i;
const FIELD = /^\p{L}[^\s:,]*$/u;

interface Line {
  text: string;
  line: number;
}

/** The lines under every printing of one title. A title is repeated on each page. */
interface Part {
  line: number;
  of: number;
  lines: Line[];
}

type PassOver = (line: Line) => void;

/** By table, then by part. */
function gather(
  text: string,
  passOver: PassOver,
  source: Source,
): { title?: string; parts: Map<string, Map<number, Part>> } {
  const parts = new Map<string, Map<number, Part>>();
  const open = (name: string, number: number, of: number, line: number): Part => {
    const own = parts.get(name) ?? new Map<number, Part>();
    const part = own.get(number) ?? { line, of, lines: [] };
    parts.set(name, own.set(number, part));
    if (parts.size > MOST_IN_TABLES.tables)
      source.fail(line, `the file has more tables than the limit of ${MOST_IN_TABLES.tables}`);
    return part;
  };
  let current: Part | undefined;
  let title: string | undefined;
  let titled = false;
  for (const [raw, line] of linesOf(text)) {
    const content = raw.replaceAll("\f", "");
    if (content.trim() === "") continue;
    if (current && content.length > MOST_IN_TABLES.recordCharacters)
      source.fail(line, `this line is longer than the limit of ${MOST_IN_TABLES.recordCharacters} characters`);
    const [start] = TITLE_START.exec(content) ?? [];
    const match = start && TITLE.exec(wordsOf(content.slice(start.length)).join(" "));
    if (match) {
      current = open(tableName(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1), line);
      titled = true;
      continue;
    }
    const name = !titled && OUTPUT_CASE.test(content) && nameFromFields(wordsOf(content));
    if (name) current = open(name, 1, 1, line);
    if (!current && title === undefined && BANNER.test(content)) title = content.trim();
    else if (current && !FURNITURE.test(content)) current.lines.push({ text: content, line });
    else passOver({ text: content, line });
  }
  return { title, parts };
}

/** A line of prose can stand between a title and its heading, so one with a field that is known comes first. */
function headingOf(name: string, lines: readonly Line[]): Line | undefined {
  const candidates = lines.slice(0, 12).filter(({ text }, at) => {
    const words = wordsOf(text);
    return words.every((word) => FIELD.test(word)) && (at === 0 || !isUnitsRow(words));
  });
  const isSure = ({ text }: Line): boolean =>
    text.includes("   ") || wordsOf(text).some((word) => isLabelField({ name }, word));
  return candidates.find(isSure) ?? candidates[0];
}

/** The same heading on a new page, or that of other results whose title was not copied. */
function isHeadingAgain(text: string, heading: readonly string[]): boolean {
  const hasCase = OUTPUT_CASE.test(text);
  if (!hasCase && !text.includes(heading[0])) return false;
  const words = wordsOf(text);
  return words.join() === heading.join() || (hasCase && nameFromFields(words) !== undefined);
}

/** Returns whether the file is cut short in this part. `unended` is its last line, if that has no line end. */
function readPart(
  builder: TableBuilder,
  { lines }: Part,
  unended: number,
  passOver: PassOver,
  doubts: Doubts,
  source: Source,
): boolean {
  const { name } = builder.table;
  const first = headingOf(name, lines);
  let layout: Layout | undefined;
  let columns: number[] = [];
  let headingWords: string[] = [];
  let [heading, underHeading] = ["", false];
  for (const [index, each] of lines.entries()) {
    const { text, line } = each;
    const isHeading = each === first || (layout !== undefined && isHeadingAgain(text, headingWords));
    if (isHeading) {
      const named = each !== first && nameFromFields(wordsOf(text));
      if (named && named !== nameFromFields(layout?.fields ?? []))
        source.fail(
          line,
          `this is the heading of ${named}, under the title of ${name}. Put "Table: ${named}" above it`,
        );
      headingWords = wordsOf(text);
      if (headingWords.length > MOST_IN_TABLES.fields)
        source.fail(line, `${name} has more fields than the limit of ${MOST_IN_TABLES.fields}`);
      if (text !== heading) layout = new Layout(name, text, lines.slice(index + 1, index + 200));
      [heading, underHeading] = [text, true];
    }
    if (!layout) {
      passOver(each);
      continue;
    }
    if (isHeading) {
      const below = lines[index + 1];
      const hasUnits = below && isUnitsRow(wordsOf(below.text));
      const units = hasUnits ? layout.units(below.text) : [];
      if (!units) source.warn(below.line, `the units of ${name} cannot be matched to its columns, and are left out`);
      columns = builder.heading(layout.fields, units ?? [], line);
      underHeading = hasUnits;
    } else if (underHeading) underHeading = false;
    else {
      const split = layout.row(text);
      if (!split) {
        // The start of a row has a number in it, and a closing remark seldom has.
        if (line === unended && wordsOf(text).some(isNumeric)) return true;
        passOver(each);
        continue;
      }
      doubts.see(split, layout.fields, layout.isName, line);
      const row: Cell[] = [];
      for (const [at, cell] of split.cells.entries()) if (cell) builder.read(row, columns[at], cell, line);
      builder.add(row, line);
      if (line !== unended) continue;
      const isAligned = layout.isAligned(text);
      if (isAligned && row.length === columns.length) return false;
      const isShort = !isAligned && layout.isAligned(lines[index - 1].text) && text.length < heading.trimEnd().length;
      return dropHalfRow(builder.table, line, isShort, source);
    }
  }
  return false;
}

/** Reads tables as SAP2000 prints them, or as they come out of a report by copy and paste. */
export function readPrinted(text: string, source: Source): Tables {
  const passed = new Map<string, number[]>();
  const passOver: PassOver = ({ text: content, line }) => {
    const shown = quote(content.trim());
    const lines = passed.get(shown) ?? [];
    lines.push(line);
    passed.set(shown, lines);
  };
  const { title, parts } = gather(text, passOver, source);
  const unended = text.endsWith("\n") ? 0 : countLines(text) + 1;
  let isCut = false;
  const tables = new TablesBuilder(source);
  for (const [name, own] of parts) {
    const ordered = [...own].sort(([a], [b]) => a - b);
    const [[, first], ...others] = ordered;
    const whole = tables.open(name, first.line);
    const read = (builder: TableBuilder, part: Part): boolean => {
      const doubts = new Doubts(name, source);
      const endsHere = readPart(builder, part, unended, passOver, doubts, source);
      doubts.report();
      return endsHere;
    };
    if (read(whole, first)) isCut = true;
    for (const [number, part] of others) {
      const builder = tables.apart(name);
      const hasHalfRow = read(builder, part);
      const { length } = builder.table.rows;
      if (hasHalfRow || (part.lines.at(-1)?.line === unended && length < whole.table.rows.length)) {
        isCut = true;
        if (length === 0) continue;
        whole.table.rows.splice(length);
      }
      joinPart(whole, source.mark(builder.table, part.line), number, source);
    }
    if (own.size < first.of)
      source.warn(first.line, `${name} has ${first.of} parts, but only ${own.size} came, so some columns are missing`);
  }
  if (isCut) cutShort(tables.tables, unended, ...HALF_ROW, source);
  const all = tables.finish();
  if (all.every(({ fields }) => fields.length === 0) && passed.size > 0)
    source.fail(all[0], `no heading of field names follows the title ${all[0].name}`);
  if (passed.size > 100) source.warn(undefined, `${passed.size} different lines are passed over`);
  for (const [shown, [line, ...more]] of [...passed].sort(([, a], [, b]) => a[0] - b[0]))
    source.warn(
      line,
      `passed over, as no row of a table: ${shown}${more.length > 0 ? `; also at line ${more.slice(0, MOST_LINES_LISTED).join(", ")}` : ""}${more.length > MOST_LINES_LISTED ? ` and ${more.length - MOST_LINES_LISTED} more` : ""}`,
    );
  return { ...(title !== undefined && { title }), tables: all };
}
