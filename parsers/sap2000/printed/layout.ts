import { isLabelField } from "../cells.ts";
import { unitIn } from "../column-units.ts";
import { isResultTable, RESULT_FIELDS, spellingOf } from "../fields.ts";
import type { Cell } from "../table.ts";
import { isNumeric, type Kind, type Split, wordSplitter } from "./words.ts";

const NARROWEST_COLUMN = 9;
const SAMPLE_LINES = 200;

export const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

/** How the lines under one heading divide into cells: at tabs, in right-aligned columns, or word by word. */
export class Layout {
  readonly fields: string[];
  /** By column: whether it holds text. */
  readonly isName: boolean[];
  private readonly tabbed: boolean;
  /** Where each column ends, if the heading has kept its alignment. */
  private readonly ends?: number[];
  private readonly kinds: Kind[];
  private readonly split: (words: string[]) => Split | undefined;
  /** The columns that hold a number in every row. */
  private readonly required: number[];

  constructor(name: string, heading: string, lines: readonly { text: string }[]) {
    const fields = wordsOf(heading).map((field) => spellingOf(name, field));
    this.fields = fields;
    this.tabbed = heading.trim().split("\t").length === fields.length && fields.length > 1;
    const ends = [...heading.matchAll(/\S+/g)].map((match) => match.index + match[0].length);
    if (heading.includes("  ") && ends.every((end, at) => at === 0 || end - ends[at - 1] >= NARROWEST_COLUMN))
      this.ends = ends;
    const isResult = isResultTable({ fields });
    this.required = fields.flatMap((field, column) => (isResult && RESULT_FIELDS.has(field) ? column : []));
    const sample = lines.slice(0, SAMPLE_LINES).map(({ text }) => wordsOf(text));
    const exact = sample.filter((words) => words.length === fields.length && words.some(isNumeric));
    const near = sample.filter((words) => words.length >= fields.length - 2 && words.some(isNumeric));
    this.kinds = fields.map((field, column) => {
      if (this.required.includes(column) || field === "StepNum") return "number";
      if (isLabelField({ name }, field)) return "text";
      // Names come first and values last, so in a line with too many words a column is counted from the end.
      const seen = (exact.length > 0 ? exact : near).map((words) => words.at(column - fields.length) ?? "");
      return 2 * seen.filter(isNumeric).length > seen.length ? "number" : "text";
    });
    this.isName = this.kinds.map((kind) => kind === "text");
    this.split = wordSplitter(fields, this.kinds);
  }

  /** Undefined if the line is no row of this table. */
  row(text: string): Split | undefined {
    const cells = this.inColumns(text);
    if (cells && this.required.every((column) => isNumeric(cells[column] ?? ""))) return { cells, guessed: false };
    // It keeps to the columns and lacks a value. Shared out anew, a word of its name might pass for one.
    if (cells && (this.tabbed || cells.filter(Boolean).length > this.fields.length / 2)) return undefined;
    return this.split(wordsOf(text)) ?? this.touching(text);
  }

  /** Whether the heading has kept its columns, and this line keeps to them. */
  isAligned(text: string): boolean {
    return this.ends !== undefined && this.inColumns(text) !== undefined;
  }

  /** A row in which a value fills its column, and touches the one before. */
  private touching(text: string): Split | undefined {
    const cells = this.inColumns(text, true);
    const fits = this.kinds.every((kind, column) => kind === "text" || isNumeric(cells?.[column] ?? ""));
    if (cells && fits && this.required.length > 0) return { cells, guessed: false };
    const parted = text.replace(/(?<=[.,]\d{1,20}(?:[eEdD][-+]?\d{1,3})?)(?=-\d{0,20}[.,]\d)/g, " ");
    return parted === text ? undefined : this.split(wordsOf(parted));
  }

  /** A unit for each field, or undefined if they cannot be told apart. Text columns usually have none. */
  units(text: string): Cell[] | undefined {
    const words = wordsOf(text);
    const cells = this.inColumns(text) ?? (words.length === this.fields.length ? words : undefined);
    if (cells) return cells.map(unitIn);
    const numeric = this.fields.filter((_, column) => this.kinds[column] === "number");
    const measured = [numeric, numeric.filter((field) => !/Num$|^Rel|SF$/.test(field))].find(
      ({ length }) => length === words.length,
    );
    return measured && this.fields.map((field) => unitIn(words[measured.indexOf(field)] ?? null));
  }

  private inColumns(text: string, mayTouch = false): Cell[] | undefined {
    if (this.tabbed && text.includes("\t")) {
      const cells = text.trimEnd().split("\t");
      return cells.length > this.fields.length ? undefined : cells.map((cell) => cell.trim() || null);
    }
    if (!this.ends || text.trimEnd().length > this.ends[this.ends.length - 1]) return undefined;
    const cells: Cell[] = [];
    let start = 0;
    for (const end of this.ends) {
      const cell = text.slice(start, end).trim();
      // A value ends at the edge of its column, and does not run on from the column before.
      const touches = start > 0 && text[start] !== " ";
      if (cell && (end > text.length || text[end - 1] === " " || (touches && !mayTouch))) return undefined;
      cells.push(cell || null);
      start = end;
    }
    return cells;
  }
}
