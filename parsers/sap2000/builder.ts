import { DecimalMarks, whyNotQuantity } from "../text/decimal-marks.ts";
import type { Source } from "../text/diagnostics.ts";
import { quote } from "../text/numbers.ts";
import { asNumber, isLabelField, tableName, trimRow } from "./cells.ts";
import { isFrameResult, RESULT_FIELDS, spellingOf } from "./fields.ts";
import { MOST_IN_TABLES } from "./limits.ts";
import type { Cell, Table } from "./table.ts";

/** What the tables of one file share. */
interface Tally {
  marks: DecimalMarks;
  blanks: number;
}

/** Fills one table whose rows name their fields. */
export class TableBuilder {
  readonly table: Table;
  /** By column. */
  readonly isLabel: boolean[] = [];
  /** By column: whether it is known to hold numbers. */
  private readonly isQuantity: boolean[] = [];
  /** By the field as the file spells it, and as SAP2000 does. */
  private readonly columns = new Map<string, number>();
  private readonly units = new Map<string, string>();

  constructor(
    name: string,
    private readonly source: Source,
    private readonly tally: Tally,
  ) {
    this.table = { name, fields: [], rows: [] };
  }

  /** A field met for the first time gets a new column. */
  column(given: string, line: number): number {
    let column = this.columns.get(given);
    if (column !== undefined) return column;
    const { name, fields } = this.table;
    const field = spellingOf(name, given);
    if (field === "") this.source.fail(line, `a field of ${name} has no name`);
    column = this.columns.get(field);
    if (column === undefined) {
      if (fields.length === MOST_IN_TABLES.fields)
        this.source.fail(line, `${name} has more fields than the limit of ${MOST_IN_TABLES.fields}`);
      column = fields.push(field) - 1;
      const isLabel = isLabelField(this.table, field);
      this.isLabel.push(isLabel);
      this.isQuantity.push(!isLabel && (this.units.has(field) || (isFrameResult(name) && RESULT_FIELDS.has(field))));
    }
    this.columns.set(field, column).set(given, column);
    return column;
  }

  /** The columns of a heading row. */
  heading(given: readonly string[], units: readonly Cell[], line: number): number[] {
    const { name } = this.table;
    if (given.length > MOST_IN_TABLES.fields)
      this.source.fail(line, `${name} has more fields than the limit of ${MOST_IN_TABLES.fields}`);
    const seen = new Set<string>();
    for (const [at, each] of given.entries()) {
      const field = spellingOf(name, each);
      if (seen.has(field)) this.source.fail(line, `${name} has two columns named ${quote(field)}`);
      seen.add(field);
      const [unit, known] = [units[at], this.units.get(field)];
      if (!unit) continue;
      if (known && known !== unit)
        this.source.fail(line, `${field} of ${name} is in ${unit} here, and in ${known} before`);
      this.units.set(field, unit);
    }
    if (this.units.size > 0) this.table.units = Object.fromEntries(this.units);
    return given.map((field) => this.column(field, line));
  }

  /** Puts a value as the file has it. `isText` is for one that the file marks as text, as quotes do. */
  read(row: Cell[], column: number, text: string, line: number, isText = false): void {
    const isQuantity = this.isQuantity[column];
    if (this.isLabel[column] || (isText && !isQuantity)) {
      this.put(row, column, text, line);
      return;
    }
    const number = asNumber(text);
    if (number !== undefined) this.tally.marks.see(text.trim(), line);
    else if (isQuantity && text !== "") {
      const field = `${this.table.fields[column]} of ${this.table.name}`;
      this.source.warn(line, `${field} ${whyNotQuantity(text)}`, { group: `${field} is no number` });
    }
    this.put(row, column, number ?? text, line);
  }

  put(row: Cell[], column: number, cell: Cell, line: number): void {
    const { cellCharacters, blankCells } = MOST_IN_TABLES;
    if (cell && cell.length > cellCharacters)
      this.source.fail(line, `${this.table.fields[column]} is longer than the limit of ${cellCharacters} characters`);
    if (row.length < column) {
      this.tally.blanks += column - row.length;
      if (this.tally.blanks > blankCells)
        this.source.fail(line, `the tables have more blank cells than the limit of ${blankCells}`);
      while (row.length < column) row.push(null);
    }
    if (row[column]) this.source.error(line, `${this.table.fields[column]} is given twice in one record`);
    row[column] = cell || null;
  }

  add(row: Cell[], line: number): void {
    // The copy has no spare room, which a row that grew cell by cell has.
    if (trimRow(row).length > 0) this.table.rows.push(this.source.mark(row.slice(), line));
  }
}

/** The tables of one file. A table that is opened again goes on where it stopped. */
export class TablesBuilder {
  private readonly builders = new Map<string, TableBuilder>();
  private readonly tally: Tally = { marks: new DecimalMarks(), blanks: 0 };

  constructor(
    private readonly source: Source,
    separator?: string,
  ) {
    this.tally.marks.semicolons = separator === ";";
  }

  get tables(): Table[] {
    return [...this.builders.values()].map(({ table }) => table);
  }

  open(given: string, line?: number): TableBuilder {
    const name = tableName(given);
    if (name === "") this.source.fail(line, "a table has no name");
    let builder = this.builders.get(name);
    if (!builder) {
      if (this.builders.size === MOST_IN_TABLES.tables)
        this.source.fail(line, `the file has more tables than the limit of ${MOST_IN_TABLES.tables}`);
      builder = this.apart(name);
      this.builders.set(name, builder);
      if (line) this.source.mark(builder.table, line);
    }
    return builder;
  }

  /** A table of this file that is not to be one of its own. */
  apart(name: string): TableBuilder {
    return new TableBuilder(name, this.source, this.tally);
  }

  finish(): Table[] {
    this.source.throwIfErrors();
    if (this.builders.size === 0) this.source.fail(undefined, "the file holds no SAP2000 table");
    this.tally.marks.refuseDoubt(this.source);
    return this.tables;
  }
}
