import { RESULT_FIELDS } from "../../../../parsers/sap2000/fields.ts";
import { InputError } from "../../../../parsers/text/diagnostics.ts";
import type { FieldDifference } from "./field.ts";
import { FUNCTION_FIELD } from "./functions.ts";
import type { JudgedField } from "./outcome.ts";
import { UNITS } from "./results.ts";

export interface CriteriaOptions {
  /** In each field's own unit: one number, or numbers by field with "*" for the rest. */
  tolerance?: number | Readonly<Record<string, number>>;
  /** Compare only these. */
  fields?: readonly string[];
}

export interface Criteria {
  tolerances: ReadonlyMap<string, number>;
  only?: string[];
}

function fieldName(given: string): string {
  const inTables = [...RESULT_FIELDS.keys()].filter((field) => !field.endsWith("Station"));
  const names = [...new Set([...Object.keys(UNITS), FUNCTION_FIELD, ...inTables])];
  const name = names.find((known) => known.toLowerCase() === given.toLowerCase());
  if (name) return name;
  throw new InputError({ message: `unknown field "${given}". The fields are ${names.join(", ")}` });
}

export function criteriaOf({ tolerance = {}, fields = [] }: CriteriaOptions): Criteria {
  const tolerances = new Map<string, number>();
  for (const [given, value] of Object.entries(typeof tolerance === "object" ? tolerance : { "*": tolerance })) {
    if (!(Number.isFinite(value) && value >= 0))
      throw new InputError({ message: `a tolerance must be a number, zero or more, not ${value}` });
    const name = given === "*" ? given : fieldName(given);
    if (tolerances.has(name)) throw new InputError({ message: `the tolerance of ${name} is given more than once` });
    tolerances.set(name, value);
  }
  return { tolerances, only: fields.length > 0 ? [...new Set(fields.map(fieldName))] : undefined };
}

export function judge(field: FieldDifference, { tolerances }: Criteria): JudgedField {
  const tolerance = tolerances.get(field.field) ?? tolerances.get("*");
  if (tolerance === undefined) return field;
  return { ...field, tolerance, exceeded: Math.abs(field.largest.difference) > tolerance };
}
