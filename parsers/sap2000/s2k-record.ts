import type { Source } from "../text/diagnostics.ts";
import { quote } from "../text/numbers.ts";
import type { TableBuilder } from "./builder.ts";
import { MOST_IN_TABLES } from "./limits.ts";
import type { Cell } from "./table.ts";

// A key may hold blanks only where a wider gap sets it off from the value before, and it then begins with a letter.
const KEY = /\s*([^\s="]+|(?<=^|\s\s)\p{L}[^\s="]*(?: [^\s="]+)+|"(?:[^"]|"")+")=/uy;
// In quotes with inner quotes doubled; in quotes with inner ones bare (an inch mark); or plain.
const VALUE = /(?:"((?:[^"]|"")*)"(?=\s[^"=]+=|\s+"|$)|"(.*?)"(?=\s+[^\s="]+=|$)|([^\s"]\S*|))(?=\s|$)/sy;
/** Within a quoted value, the quote that opens another field's value or a table's name: its own was never closed. */
const OPENS_ANOTHER = /\s[^\s="]+="[^"]|\n\s*TABLE:\s*"[^"]/i;

/** Reads the records of one table of an .s2k file. A record goes on past " _", and past a line break in quotes. */
export class RecordReader {
  private row: Cell[] = [];
  /** The line on which the record in hand began, or 0. */
  private start = 0;
  private last = 0;
  private size = 0;
  private firstKey = "";
  /** A value whose closing quote has not come yet. */
  private open?: { column: number; text: string; line: number };

  constructor(
    private readonly builder: TableBuilder,
    private readonly source: Source,
  ) {}

  /** Whether the next line belongs to a value, whatever it looks like. */
  get isInQuotes(): boolean {
    return this.open !== undefined;
  }

  get isUnfinished(): boolean {
    return this.start > 0;
  }

  add(raw: string, line: number): void {
    const { open, source } = this;
    this.start ||= line;
    this.last = line;
    this.size += raw.length;
    if (this.size > MOST_IN_TABLES.recordCharacters)
      source.fail(this.start, `this record is longer than the limit of ${MOST_IN_TABLES.recordCharacters} characters`);
    const content = raw.trimEnd();
    const goesOn = content.endsWith("_") && /\s/.test(content.at(-2) ?? " ");
    const own = goesOn ? content.slice(0, -1) : raw;
    if (!open) {
      if (own.trim() === "") source.error(line, 'this line holds nothing but " _"');
      this.readPairs(own.trimStart(), 0, line);
    } else {
      const isRecord = /^\s\s/.test(own) && own.trimStart().startsWith(`${this.firstKey}=`);
      if (isRecord || open.text.length > MOST_IN_TABLES.cellCharacters) this.refuseOpen(open.column, open.line);
      open.text += open.text.endsWith("\n") ? own : own.trimStart();
      const end = own.includes('"') ? this.readValue(open.text, 0, open.column, open.line) : undefined;
      if (end !== undefined) this.readPairs(open.text, end, line);
    }
    if (this.open) this.open.text += goesOn ? " " : "\n";
    else if (!goesOn) {
      this.builder.add(this.row, this.start);
      [this.row, this.start, this.size, this.firstKey] = [[], 0, 0, ""];
    }
  }

  /** At the end of the table. */
  end(): void {
    if (this.open) this.refuseOpen(this.open.column, this.open.line);
    if (this.isUnfinished) this.source.fail(this.last, 'this record ends in " _", but no line continues it');
  }

  private readPairs(text: string, from: number, line: number): void {
    const { length } = text.trimEnd();
    for (let at: number | undefined = from; at !== undefined && at < length; ) {
      KEY.lastIndex = at;
      const key = KEY.exec(text)?.[1];
      if (key === undefined) {
        const rest = quote(text.slice(at).trim());
        this.source.error(line, `expected Field=Value, not ${rest}. A value with blanks needs quotes`);
        return;
      }
      this.firstKey ||= key;
      const column = this.builder.column(key[0] === '"' ? key.slice(1, -1).replaceAll('""', '"') : key, line);
      at = this.readValue(text, KEY.lastIndex, column, line);
    }
  }

  /** Returns where the value ends, or undefined if its quote is still open. */
  private readValue(text: string, at: number, column: number, line: number): number | undefined {
    VALUE.lastIndex = at;
    const match = VALUE.exec(text.trimEnd());
    const [, quoted, loose, plain] = match ?? [];
    // A value that doubles its inner quotes is not closed by a pair of them.
    const isOpen = !match || (loose?.endsWith('"') && loose.slice(0, -1).includes('""'));
    if (isOpen ? OPENS_ANOTHER.test(text.slice(at)) : loose && OPENS_ANOTHER.test(loose)) this.refuseOpen(column, line);
    if (isOpen) {
      this.open = Object.assign(this.open ?? { column, line }, { text: text.slice(at) });
      return undefined;
    }
    this.open = undefined;
    this.builder.read(this.row, column, plain ?? loose ?? quoted.replaceAll('""', '"'), line, plain === undefined);
    return VALUE.lastIndex;
  }

  private refuseOpen(column: number, line: number): never {
    const field = this.builder.table.fields[column];
    return this.source.fail(line, `the quoted value of ${field} is not closed where it should end`);
  }
}
