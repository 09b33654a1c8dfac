import {
  COMBINATION_TYPES,
  type FrameStructure,
  type LoadCase,
  type LoadCombination,
  type LoadPattern,
  type PatternFactors,
} from "../../structure/types.ts";
import type { Source } from "../../text/diagnostics.ts";
import { MOST } from "../../text/limits.ts";
import { plainText } from "../cells.ts";
import { type ModelReader, someOf } from "./reader.ts";
import { Named, type Row } from "./row.ts";

function addFactor(factors: Map<LoadPattern, number>, pattern: LoadPattern, factor: number): void {
  factors.set(pattern, (factors.get(pattern) ?? 0) + factor);
}

export function readCases(reader: ModelReader, patterns: Named<LoadPattern>): Named<LoadCase> {
  const cases = new Named<LoadCase & { factors: Map<LoadPattern, number> }>();
  const definitions = reader.rows("LOAD CASE DEFINITIONS");
  const assignments = reader.rows("CASE - STATIC 1 - LOAD ASSIGNMENTS");
  for (const row of definitions) {
    const type = row.text("Type");
    const item = cases.define(row, "Case", row.mark({ name: row.text("Case"), type, factors: new Map() }));
    if (!/^lin(ear )?static$/i.test(type)) item.notRun = `is ${type}, not linear static`;
    else if (!["", "zero"].includes(row.word("InitialCond")))
      item.notRun = `takes its stiffness from case "${row.text("InitialCond")}"`;
  }
  if (definitions.length === 0 && assignments.length === 0) {
    for (const pattern of patterns.all())
      cases.set(pattern.name, { name: pattern.name, type: "LinStatic", factors: new Map([[pattern, 1]]) });
  }
  for (const row of assignments) {
    const item = row.find("Case", cases);
    if (/^(load( pattern| case)?)?$/.test(row.word("LoadType")))
      addFactor(item.factors, row.find("LoadName", patterns), row.number("LoadSF"));
    else item.notRun ??= `has a load of type ${row.text("LoadType")}, which is not supported`;
  }
  for (const item of cases.all())
    if (!item.notRun && item.factors.size === 0) reader.source.warn(item, `case "${item.name}" has no loads assigned`);
  return cases;
}

function typeOf(row: Row): LoadCombination["type"] {
  const word = row.word("ComboType").replace("absolute", "abs") || "linear add";
  return (
    COMBINATION_TYPES.find((type) => type.toLowerCase() === word) ??
    row.fail(`ComboType must be one of ${COMBINATION_TYPES.join(", ")}, not ${row.text("ComboType")}`)
  );
}

export function readCombinations(
  reader: ModelReader,
  cases: Named<LoadCase>,
  patterns: Named<LoadPattern>,
): LoadCombination[] {
  const rowsOf = new Named<Row[]>();
  for (const row of reader.rows("COMBINATION DEFINITIONS")) {
    const name = row.text("ComboName");
    if (cases.get(name)) row.fail(`"${name}" names both a case and a combination`);
    (rowsOf.get(name) ?? rowsOf.set(name, [])).push(row);
  }
  const done = new Named<LoadCombination>();
  const begun = new Set<Row[]>();
  const depths = new Map<LoadCase | LoadCombination, number>();
  const tooDeep = (row: Row): never => row.fail(`combinations are nested deeper than the limit of ${MOST.nesting}`);
  const resolve = (rows: Row[]): LoadCombination => {
    const [first] = rows;
    const name = first.text("ComboName");
    const known = done.get(name);
    if (known) return known;
    if (begun.has(rows)) first.fail(`combination "${name}" contains itself`);
    if (begun.add(rows).size > MOST.nesting) tooDeep(first);
    for (const row of rows) {
      if (row.optional("ComboType") && typeOf(row) !== typeOf(first))
        row.fail(`combination "${name}" is ${typeOf(first)} in its first row, and ${typeOf(row)} here`);
      const term = row.optional("CaseName") ?? "";
      if (patterns.meant(term) && !cases.meant(term) && !rowsOf.meant(term))
        row.fail(`"${term}" is a load pattern with no case of its own, and a combination of patterns is not supported`);
    }
    // By name alone: CaseType may be missing or misleading.
    const terms = rows
      .filter((row) => row.optional("CaseName") || row.optional("ScaleFactor"))
      .map((row) => ({
        of:
          (!rowsOf.get(row.text("CaseName")) && cases.meant(row.text("CaseName"))) ||
          resolve(row.find("CaseName", rowsOf)),
        factor: row.number("ScaleFactor"),
      }));
    const missing = terms.find(({ of }) => of.notRun)?.of;
    const notRun = terms.length === 0 ? "is empty" : missing && `uses "${missing.name}", which ${missing.notRun}`;
    const combination = first.mark({ name, type: typeOf(first), terms, ...(notRun && { notRun }) });
    const depth = 1 + terms.reduce((most, { of }) => Math.max(most, depths.get(of) ?? 0), 0);
    if (depth > MOST.nesting) tooDeep(first);
    depths.set(combination, depth);
    begun.delete(rows);
    return done.set(name, combination);
  };
  for (const rows of rowsOf.all()) resolve(rows);
  return done.all();
}

/** The factor on each pattern in a linear static case, or in a Linear Add combination of such. Refuses any other. */
export function patternFactors(model: FrameStructure, name: string, source: Source): PatternFactors {
  const all = [...model.cases, ...model.combinations];
  const asked = all.find((item) => item.name.toLowerCase() === plainText(name).toLowerCase());
  if (!asked) {
    const isPattern = model.patterns.some((pattern) => pattern.name.toLowerCase() === name.toLowerCase());
    const choices = all.filter(({ notRun }) => !notRun).map((item) => `"${item.name}"`);
    return source.fail(
      undefined,
      `there is no case or combination "${name}"${isPattern ? ", only a load pattern of that name" : ""}. The model has ${someOf(choices) || "no linear static case"}`,
    );
  }
  if (asked.notRun) source.fail(asked, `"${asked.name}" ${asked.notRun}`);
  // Each is worked out once: combinations that each use the one before twice would take for ever.
  const known = new Map<LoadCombination, PatternFactors>();
  const factorsOf = (item: LoadCase | LoadCombination): PatternFactors => {
    if ("factors" in item) return item.factors;
    if (item.type !== "Linear Add")
      source.fail(
        item,
        `combination "${item.name}" is of type ${item.type}, so it is not one set of loads. Choose a case or a Linear Add combination`,
      );
    const done = known.get(item);
    if (done) return done;
    const factors = new Map<LoadPattern, number>();
    for (const { of, factor } of item.terms)
      for (const [pattern, own] of factorsOf(of)) addFactor(factors, pattern, factor * own);
    known.set(item, factors);
    return factors;
  };
  return factorsOf(asked);
}
