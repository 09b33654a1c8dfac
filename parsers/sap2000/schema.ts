import { z } from "zod";
import { tableName } from "./cells.ts";
import { MOST_IN_TABLES } from "./limits.ts";
import type { Cell, Tables } from "./table.ts";

const isDistinct = (names: string[]): boolean => new Set(names).size === names.length;

// Checked in place: a schema for each cell would copy millions of them.
const row = z.custom<Cell[]>(
  (cells) => Array.isArray(cells) && cells.every((cell) => cell === null || typeof cell === "string"),
  "a row is a list of strings and nulls",
);

const table = z
  .strictObject({
    name: z.string().transform(tableName).pipe(z.string().min(1)),
    fields: z.array(z.string().min(1)).max(MOST_IN_TABLES.fields).refine(isDistinct, "a field is named twice"),
    units: z.record(z.string(), z.string()).optional(),
    rows: z.array(row),
  })
  .refine(
    ({ fields, rows }) => rows.every(({ length }) => length <= fields.length),
    "a row has more cells than there are fields",
  );

export const tablesSchema: z.ZodType<Tables> = z.strictObject({
  title: z.string().optional(),
  tables: z
    .array(table)
    .min(1)
    .max(MOST_IN_TABLES.tables)
    .refine((tables) => isDistinct(tables.map(({ name }) => name)), "a table is named twice"),
});
