import { fieldsOf, READ, type TableName } from "./catalogue.ts";
import type { Table } from "./table.ts";

/** The fields of the frame and joint result tables, by what they measure. */
export const RESULT_FIELDS: ReadonlyMap<string, "force" | "moment" | "length" | "rotation"> = new Map(
  (
    [
      ["force", "P V2 V3 F1 F2 F3"],
      ["moment", "T M1 M2 M3"],
      ["length", "U1 U2 U3 Station ElemStation"],
      ["rotation", "R1 R2 R3"],
    ] as const
  ).flatMap(([quantity, fields]) => fields.split(" ").map((field) => [field, quantity] as const)),
);

export const isResultTable = ({ fields }: Pick<Table, "fields">): boolean => fields.includes("OutputCase");

/** Whether the table of this name has `RESULT_FIELDS`. */
export const isFrameResult = (name: string): boolean => /^(ELEMENT .*FORCES|JOINT (DISP|REAC))/.test(name);

const folded = (field: string): string => field.toLowerCase().replace(/[\s_]/g, "");
const byFolded = (fields: string): Map<string, string> =>
  new Map(fields.split(" ").map((field) => [folded(field), field]));

const ANYWHERE = "Frame Joint OutputCase CaseType StepType StepNum Station FrameElem ElemStation CurrUnits SelfWtMult";
const IN_ANY_TABLE = byFolded(ANYWHERE);
const IN_RESULTS = byFolded([ANYWHERE, ...RESULT_FIELDS.keys()].join(" "));
const IN_MODEL = new Map(Object.keys(READ).map((name) => [name, byFolded(fieldsOf(name as TableName).join(" "))]));
// It tells load patterns under their former name.
IN_MODEL.get("LOAD CASE DEFINITIONS")?.set("selfwtmult", "SelfWtMult");

const knownIn = (table: string): Map<string, string> =>
  IN_MODEL.get(table) ?? (isFrameResult(table) ? IN_RESULTS : IN_ANY_TABLE);

export const isKnownField = (table: string, field: string): boolean => knownIn(table).has(folded(field));

/** A field as SAP2000 spells it, if it is a known one in another letter case or in separate words. */
export const spellingOf = (table: string, field: string): string => knownIn(table).get(folded(field)) ?? field;

/** A table is known by having every one of these. The first that fits counts. */
const SIGNATURES: Readonly<Record<string, RegExp[]>> = {
  "ELEMENT FORCES - FRAMES": [/^Frame$/, /^Station$/, /^(P|V2|V3|T|M2|M3)$/],
  "ELEMENT JOINT FORCES - FRAMES": [/^Frame$/, /^Joint$/, /^OutputCase$/],
  "JOINT DISPLACEMENTS": [/^Joint$/, /^OutputCase$/, /^[UR][123]$/],
  "JOINT REACTIONS": [/^Joint$/, /^OutputCase$/, /^[FM][123]$/],
  "JOINT COORDINATES": [/^Joint$/, /^XorR$/],
  "CONNECTIVITY - FRAME": [/^Frame$/, /^JointI$/, /^JointJ$/],
  "PROGRAM CONTROL": [/^CurrUnits$/],
};

/** The name of a table that came without one, if its fields tell it. */
export function nameFromFields(fields: readonly string[]): string | undefined {
  return Object.keys(SIGNATURES).find((name) => {
    const spelt = fields.map((field) => spellingOf(name, field));
    return SIGNATURES[name].every((sign) => spelt.some((field) => sign.test(field)));
  });
}
