import type { Source } from "../../text/diagnostics.ts";
import { parseNumber, quote } from "../../text/numbers.ts";
import { asNumber } from "../cells.ts";
import { isEither, whyNotQuantity } from "../decimal-marks.ts";
import { MOST_IN_TABLES } from "../limits.ts";
import type { Cell, Table, Tables } from "../table.ts";
import { unitsOf } from "../units.ts";
import { contentOf, FORMER_FIELDS, isHarmless, LABELS, READ, type TableName } from "./catalogue.ts";

/** A keyword or a name, as it is compared. */
export const asWord = (text: string): string => text.trim().replace(/\s+/g, " ").normalize().toLowerCase();

/** A row, by field name in any letter case. */
export class Row {
  constructor(
    readonly cells: Cell[],
    private readonly table: string,
    /** A field has several columns if the file spells it in several ways. */
    private readonly columns: ReadonlyMap<string, readonly number[]>,
    private readonly source: Source,
  ) {}

  optional(field: string): string | undefined {
    for (const name of [field, ...(FORMER_FIELDS[field] ?? [])]) {
      const column = this.columns.get(name.toLowerCase())?.findLast((each) => this.cells[each]);
      if (column !== undefined) return this.cells[column] as string;
    }
    return undefined;
  }

  text(field: string): string {
    return this.optional(field) ?? this.fail(`${field} is missing`);
  }

  /** A keyword in small letters, or "" if blank. */
  word(field: string): string {
    return asWord(this.optional(field) ?? "");
  }

  /** Required unless there is a default. */
  number(field: string, fallback?: number): number {
    if (fallback !== undefined && this.optional(field) === undefined) return fallback;
    const text = this.text(field);
    // A decimal comma is still here if the file marked the value as text.
    const value =
      parseNumber(text) ??
      parseNumber((!isEither(text.trim()) && asNumber(text)) || "") ??
      this.fail(`${field} ${whyNotQuantity(text)}`);
    const { magnitude } = MOST_IN_TABLES;
    return Math.abs(value) <= magnitude ? value : this.fail(`${field} is ${value}, beyond the limit of ${magnitude}`);
  }

  notNegative(field: string, fallback?: number): number {
    const value = this.number(field, fallback);
    return value >= 0 ? value : this.fail(`${field} must not be negative, but is ${value}`);
  }

  /** Blanks are zero. */
  numbers(fields: string, unit = 1): number[] {
    return fields.split(" ").map((field) => unit * this.number(field, 0));
  }

  flag(field: string, fallback = false): boolean {
    const word = this.word(field);
    if (word === "") return fallback;
    if (!/^(yes|no|true|false)$/.test(word)) this.fail(`${field} must be Yes or No, not ${quote(this.text(field))}`);
    return word === "yes" || word === "true";
  }

  /** The item that a field names. */
  find<T>(field: string, items: Named<T>): T {
    const name = this.text(field);
    return items.meant(name) ?? this.fail(`${field} ${quote(name)} is not defined`);
  }

  /** Gives a record this row's line. */
  mark<T extends object>(record: T): T {
    const line = this.source.lineOf(this.cells);
    return line === undefined ? record : this.source.mark(record, line);
  }

  fail(message: string): never {
    return this.source.fail(this.cells, `${this.table}: ${message}`);
  }
}

/** Items by label. SAP2000 does not tell labels apart by letter case. */
export class Named<T> {
  private readonly items = new Map<string, T>();
  /** For a name that was typed with a stray blank, or with its accents as separate characters. */
  private readonly alike = new Map<string, T>();

  get(name: string): T | undefined {
    return this.items.get(name.toLowerCase());
  }

  /** The item that a reference means. */
  meant(name: string): T | undefined {
    return this.get(name) ?? this.alike.get(asWord(name));
  }

  set(name: string, item: T): T {
    this.items.set(name.toLowerCase(), item);
    this.alike.set(asWord(name), item);
    return item;
  }

  define(row: Row, field: string, item: T): T {
    const name = row.text(field);
    return this.get(name) ? row.fail(`${field} ${quote(name)} is defined twice`) : this.set(name, item);
  }

  all(): T[] {
    return [...this.items.values()];
  }
}

const isDefault = (cell: Cell | undefined): boolean => !cell || /^(no|none|false)$/i.test(cell) || Number(cell) === 0;

/** Before load patterns had that name, they were load cases, and load cases were analysis cases. */
function presentName({ name, fields }: Table): string {
  if (name === "LOAD CASE DEFINITIONS" && fields.includes("SelfWtMult")) return "LOAD PATTERN DEFINITIONS";
  return name === "ANALYSIS CASE DEFINITIONS" ? "LOAD CASE DEFINITIONS" : name;
}

/** The tables of one model, with its units and the policy on what is not supported. */
export class ModelReader {
  /** SI per unit of the file. */
  readonly units: { force: number; length: number; temperature: number };
  private readonly byTable = new Map<string, Row[]>();
  private readonly refused = new Map<string, { row: Row; subjects: Set<string>; instead: string }>();

  constructor(
    tables: Tables,
    readonly source: Source,
    private readonly leaveOut: boolean,
  ) {
    this.units = unitsOf(tables, source);
    for (const table of tables.tables) if (table.rows.length > 0) this.take(table);
  }

  private take(table: Table): void {
    const name = presentName(table);
    if (!Object.hasOwn(READ, name) && isHarmless(name)) return;
    const columns = new Map<string, number[]>();
    for (const [index, field] of table.fields.entries())
      columns.set(field.toLowerCase(), [...(columns.get(field.toLowerCase()) ?? []), index]);
    const rowOf = (cells: Cell[]): Row => new Row(cells, name, columns, this.source);
    if (!Object.hasOwn(READ, name)) {
      const content = contentOf(name);
      if (content) this.unsupported(rowOf(table.rows[0]), `${content} are not supported`, `table "${name}"`);
      else this.unsupported(rowOf(table.rows[0]), `table "${name}" is not supported, and may change the answer`);
      return;
    }
    this.byTable.set(name, (this.byTable.get(name) ?? []).concat(table.rows.map(rowOf)));
    const known = READ[name as TableName]?.split(" ").flatMap((field) => [field, ...(FORMER_FIELDS[field] ?? [])]);
    if (!known) return;
    const accepted = new Set([...known, ...LABELS].map((field) => field.toLowerCase()));
    for (const [index, field] of table.fields.entries()) {
      const used = !accepted.has(field.toLowerCase()) && table.rows.find((cells) => !isDefault(cells[index]));
      if (used)
        this.unsupported(rowOf(used), `field ${field} of "${name}" is not supported, and may change the answer`);
    }
  }

  rows(table: TableName): Row[] {
    return this.byTable.get(table) ?? [];
  }

  /** The rows of a table that has at most one for each item. */
  index(table: TableName, field: string, items?: Named<Row>): Named<Row> {
    const rows = new Named<Row>();
    for (const row of this.rows(table)) {
      // Filed under the item's own spelling, which is how it is asked for.
      const name = (items ? row.find(field, items) : row).text(field);
      if (rows.get(name)) row.fail(`${field} ${quote(name)} is defined twice`);
      rows.set(name, row);
    }
    return rows;
  }

  /** Something that changes the answer. Each problem is reported once, by `finish`, with all its subjects. */
  unsupported(row: Row, problem: string, subject?: string, instead = "Left out"): void {
    const entry = this.refused.get(problem) ?? { row, subjects: new Set<string>(), instead };
    this.refused.set(problem, entry);
    if (subject) entry.subjects.add(subject);
  }

  finish(): void {
    for (const [problem, { row, subjects, instead }] of this.refused) {
      const text = subjects.size > 0 ? `${problem} (${someOf([...subjects])})` : problem;
      if (this.leaveOut) this.source.warn(row.cells, `${text}. ${instead}, as asked`);
      else this.source.error(row.cells, `${text}. Use --leave-out to go on without`);
    }
    this.source.throwIfErrors();
  }
}

export function someOf(names: readonly string[]): string {
  return names.slice(0, 5).join(", ") + (names.length > 5 ? ` and ${names.length - 5} more` : "");
}
