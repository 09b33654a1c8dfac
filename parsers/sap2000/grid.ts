import type { Source } from "../text/diagnostics.ts";
import { quote } from "../text/numbers.ts";
import type { TableBuilder, TablesBuilder } from "./builder.ts";
import { titleIn, trimRow } from "./cells.ts";
import { isUnitsRow, unitIn } from "./column-units.ts";
import { isFrameResult, isResultTable, nameFromFields } from "./fields.ts";
import { headingAmong, type PlacedRow } from "./grid-heading.ts";
import type { Cell, Table } from "./table.ts";

/** How far down a heading is looked for. */
const ROWS_HELD = 30;

export interface GridOptions {
  /** For a table with no title, whose fields do not tell its name. Without it, such a table is passed over. */
  name?: string;
  /** Numbers are stored apart from text, so "1,5" is a number only in a column that is known to hold numbers. */
  typed?: boolean;
  /** Opens each message, such as `sheet "Joints": `. */
  where?: string;
}

interface Heading {
  fields: string[];
  line: number;
  /** The blank columns on its left. */
  margin: number;
  width?: number;
}

/** Reads the rows of a sheet or a CSV file: a title if any, a heading, units if any, and values. */
export class GridReader {
  /** The table that was opened last. */
  table?: Table;
  private title?: { name: string; line: number };
  /** The first rows, until it is known which of them is the heading. */
  private held: PlacedRow[] = [];
  private heading?: Heading;
  private open?: { builder: TableBuilder; columns: number[] };
  private passedOver = false;

  constructor(
    private readonly tables: TablesBuilder,
    private readonly source: Source,
    private readonly options: GridOptions,
  ) {}

  row(cells: Cell[], line: number): void {
    const width = this.options.typed ? undefined : cells.length;
    if (trimRow(cells).length === 0) return;
    const isAlone = cells.findIndex(Boolean) === cells.length - 1;
    const name = isAlone ? titleIn(cells[cells.length - 1] ?? "") : undefined;
    if (name !== undefined) {
      this.close(undefined);
      this.title = { name, line };
    } else if (this.heading) this.underHeading(this.heading, { cells, line, width });
    else if (!this.passedOver && this.held.push({ cells, line, width }) === ROWS_HELD)
      this.findHeading(this.options.name);
  }

  /** Closes the table in hand, which may be empty. */
  end(): void {
    this.close(this.options.name);
  }

  private close(fallback: string | undefined): void {
    if (this.held.length > 0) this.findHeading(fallback);
    if (this.title && !this.open) this.start([]);
    this.title = this.heading = this.open = undefined;
    this.passedOver = false;
  }

  private findHeading(fallback: string | undefined): void {
    const { where = "" } = this.options;
    const rows = this.held.splice(0);
    const at = headingAmong(rows, this.title?.name);
    const { cells, line, width } = rows[at];
    const margin = cells.findIndex(Boolean);
    const fields = cells.slice(margin).map((cell) => cell?.trim() ?? "");
    const name = this.title?.name ?? nameFromFields(fields) ?? fallback;
    if (name === undefined) {
      this.source.warn(line, `${where}passed over, since it does not begin with "TABLE:" and a name`);
      this.passedOver = true;
      return;
    }
    if (fields.includes(""))
      this.source.fail(line, `${where}column ${margin + fields.indexOf("") + 1} has no field name`);
    for (const row of rows.slice(0, at)) this.passOver(row, "above the heading");
    this.title ??= { name, line };
    this.heading = { fields, line, margin, width };
    for (const row of rows.slice(at + 1)) this.underHeading(this.heading, row);
  }

  private passOver({ cells, line }: PlacedRow, why: string): void {
    this.source.warn(line, `${this.options.where ?? ""}passed over, ${why}: ${quote(cells.filter(Boolean).join(" "))}`);
  }

  private underHeading(heading: Heading, { cells: all, line, width }: PlacedRow): void {
    const { fields, margin, line: headingLine } = heading;
    const cells = margin > 0 ? all.slice(margin) : all;
    const stray = cells.length > fields.length ? cells.at(-1) : margin > 0 && all.slice(0, margin).find(Boolean);
    if (stray)
      this.source.fail(
        line,
        `${this.options.where ?? ""}${quote(stray)} lies beyond the ${fields.length} fields of the heading`,
      );
    // Cells are known only by their count from the left, so one too few or too many moves all that follow it.
    if (width !== heading.width)
      this.source.warn(
        line,
        `this row has ${width} cells and the heading has ${heading.width}, so its values may be in the wrong columns. Give every cell, also a blank one`,
        { group: `cells under line ${headingLine}` },
      );
    // A blank line may be a blank units row, and then only values follow.
    const mayBeUnits =
      !this.open && (line === headingLine + 1 || cells[0] === "Text" || isFrameResult(nameFromFields(fields) ?? ""));
    if (mayBeUnits && isUnitsRow(cells, fields)) this.start(cells.map(unitIn));
    else if (!fields.every((field, at) => field === cells[at]) || cells.length === 1) this.values(cells, line);
  }

  private start(units: Cell[]): { builder: TableBuilder; columns: number[] } {
    const builder = this.tables.open(this.title?.name ?? "", this.title?.line);
    this.table = builder.table;
    this.open = { builder, columns: builder.heading(this.heading?.fields ?? [], units, this.heading?.line ?? 0) };
    return this.open;
  }

  private values(cells: Cell[], line: number): void {
    const { builder, columns } = this.open ?? this.start([]);
    const { table } = builder;
    const isFooter =
      /^(?:totals?|sum|```)$/i.test(cells[0] ?? "") &&
      isResultTable(table) &&
      !cells[columns.indexOf(table.fields.indexOf("OutputCase"))];
    if (isFooter) {
      this.passOver({ cells, line }, "as no row of results");
      return;
    }
    const row: Cell[] = [];
    for (const [at, cell] of cells.entries())
      if (cell !== null) builder.read(row, columns[at], cell, line, this.options.typed);
    builder.add(row, line);
  }
}
