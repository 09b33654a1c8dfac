/** A cell's text, in the file's units. A number has a decimal point, whatever the file had. A blank cell is null. */
export type Cell = string | null;

export interface Table {
  /** In full and in capitals, such as "JOINT COORDINATES". */
  name: string;
  /** SAP2000's field names, in the order first met. */
  fields: string[];
  /** The units row, if the file had one, by field. */
  units?: Record<string, string>;
  /** One cell for each field; blank cells at the end may be left off. A reader marks each row in its `Source`. */
  rows: Cell[][];
}

/** SAP2000's tables, whatever container they came in. */
export interface Tables {
  title?: string;
  tables: Table[];
}

/** A field may have any name, also one that every object has. */
export const unitOf = ({ units }: Pick<Table, "units">, field: string): string | undefined =>
  units && Object.hasOwn(units, field) ? units[field] : undefined;
