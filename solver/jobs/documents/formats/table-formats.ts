import { findTable, tableName } from "../../../../parsers/sap2000/cells.ts";
import { unitConflicts, unitsRowOf } from "../../../../parsers/sap2000/column-units.ts";
import { writeCsv } from "../../../../parsers/sap2000/csv.ts";
import { writePrinted } from "../../../../parsers/sap2000/printed/write.ts";
import { writeS2k } from "../../../../parsers/sap2000/s2k.ts";
import type { Table, Tables } from "../../../../parsers/sap2000/table.ts";
import { currentUnits } from "../../../../parsers/sap2000/units.ts";
import type { Source } from "../../../../parsers/text/diagnostics.ts";
import { didYouMean } from "../../../../parsers/text/suggest.ts";

// What each container cannot hold of SAP2000's tables is refused or warned of here, before anything is written.

const MOST_NAMED = 12;

function namesOf(tables: readonly Table[]): string {
  const names = tables.slice(0, MOST_NAMED).map(({ name }) => `"${name}"`);
  return names.join(", ") + (tables.length > MOST_NAMED ? ` and ${tables.length - MOST_NAMED} more` : "");
}

/** The table of this name, in any letter case. With `keepControl`, also the one that gives its units. */
export function onlyTable(content: Tables, name: string, keepControl: boolean, source: Source): Tables {
  const table = findTable(content, name);
  if (!table) {
    const like = content.tables.filter((each) => each.name.includes(tableName(name)));
    const hint = didYouMean(
      name,
      content.tables.map((each) => each.name),
    );
    return source.fail(
      undefined,
      `there is no table "${name}".${hint || ` There are ${namesOf(like.length > 0 ? like : content.tables)}`}`,
    );
  }
  const control = findTable(content, "PROGRAM CONTROL");
  if (keepControl && control && control !== table) return { ...content, tables: [control, table] };
  const units = unitsRowOf(content, table);
  return { ...content, tables: [{ ...table, ...(units && { units }) }] };
}

function warnOfLineBreaks({ tables }: Tables, source: Source): void {
  for (const { name, rows } of tables) {
    const row = rows.find((cells) => cells.some((cell) => cell?.includes("\n")));
    if (row) source.warn(row, `a line break in a cell of ${name} is written as a blank`);
  }
}

export function tablesAsS2k(content: Tables, source: Source): Iterable<string> {
  for (const conflict of unitConflicts(content))
    source.error(undefined, `${conflict}, and an .s2k file has one set of units. Export every table in the same units`);
  source.throwIfErrors();
  if (!currentUnits(content) && content.tables.some(({ units }) => units))
    source.warn(undefined, "an .s2k file has no units row, and there is no PROGRAM CONTROL, so the units are left out");
  warnOfLineBreaks(content, source);
  return writeS2k(content);
}

export function tablesAsPrinted(content: Tables, source: Source): Iterable<string> {
  warnOfLineBreaks(content, source);
  for (const field of content.tables.flatMap(({ fields }) => fields))
    if (/\s/.test(field)) source.warn(undefined, `the field "${field}" is printed with underscores for its blanks`);
  return writePrinted(content);
}

export function tablesAsCsv({ tables }: Tables, source: Source): Iterable<string> {
  if (tables.length > 1)
    source.fail(undefined, `a CSV file holds one table. Choose one with --table: ${namesOf(tables)}`);
  return writeCsv(tables[0]);
}
