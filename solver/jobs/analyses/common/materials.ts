import type { DeckMaterial } from "../../../../parsers/safir/deck/schema.ts";
import { readUserTable, TABLE_FILE } from "../../../../parsers/safir/user-material.ts";
import { Source } from "../../../../parsers/text/diagnostics.ts";
import { quote } from "../../../../parsers/text/numbers.ts";
import type { MaterialDefinition, MaterialTable } from "../../../materials/material.ts";
import { type InputFile, readText } from "../../documents/index.ts";
import { slipIn } from "./material-names.ts";

/** A line of values, and the file that it stands in. */
interface Line {
  row: DeckMaterial["rows"][number];
  source: Source;
}

function linesOf(material: DeckMaterial, source: Source, deck: InputFile | undefined): Line[] {
  return material.rows.flatMap((row): Line[] => {
    if (row[0] !== TABLE_FILE) return [{ row, source }];
    const name = String(row[1]);
    const file =
      deck?.sibling(name) ?? source.fail(row, `${material.name}: its table ${quote(name)} is not beside the deck`);
    const own = new Source(file.path);
    return readUserTable(readText(file), own).map((values) => ({ row: values, source: own }));
  });
}

function numbersOf(material: DeckMaterial, { row, source }: Line, names: readonly string[]): number[] {
  const place = source.lineOf(row) ?? material;
  if (row.length < names.length)
    source.fail(place, `${material.name} needs ${names.length} values (${names.join(", ")}), but has ${row.length}`);
  for (const [index, name] of names.entries()) {
    if (typeof row[index] === "string")
      source.fail(place, `${material.name}: ${name} must be a number, not ${quote(row[index])}`);
  }
  return row.filter((value) => typeof value === "number");
}

/** Zeros may pad a line. Whatever else a material does not take is named. */
function warnOfSurplus(
  material: DeckMaterial,
  { row, source }: Line,
  names: readonly string[],
  takes: { most?: number; words?: number } = {},
): void {
  const [numbers, words] = ["number", "string"].map((type) => row.filter((value) => typeof value === type));
  const surplus = [...numbers.slice(takes.most ?? names.length).filter(Boolean), ...words.slice(takes.words ?? 0)];
  if (surplus.length > 0)
    source.warn(
      source.lineOf(row) ?? material,
      `${material.name} has ${row.length} values, but is known to take ${names.length} here${names.length > 0 ? ` (${names.join(", ")})` : ""}, so ${quote(surplus.join(" "))} is ignored. Check the line`,
    );
}

/** The layout that a line of values is in: the first that it is long enough for. */
export function layoutOf<M>(
  material: DeckMaterial,
  { row, source }: Line,
  definitions: readonly MaterialDefinition<M>[],
): MaterialDefinition<M> {
  const definition = definitions.find(({ parameters }) => parameters.length <= row.length) ?? definitions[0];
  const misfit = definition.misfit?.(numbersOf(material, { row, source }, definition.parameters));
  return misfit ? source.fail(source.lineOf(row) ?? material, `${material.name}: ${misfit}`) : definition;
}

/** `deck` is the file beside which a table of values is looked for. */
export function createMaterial<M>(
  material: DeckMaterial,
  definitions: readonly MaterialDefinition<M>[],
  source: Source,
  deck?: InputFile,
): M {
  const [first = { row: [], source }, ...others] = linesOf(material, source, deck);
  const definition = layoutOf(material, first, definitions);
  const values = numbersOf(material, first, definition.parameters);
  const { columns } = definition;
  const [lines, declared = lines] = [others.length + 1, material.arguments?.[0]];
  if (!columns && lines > 1)
    source.fail(material.rows[1] ?? material, `${material.name} takes one line of values, but has ${lines}`);
  if (columns && declared !== lines)
    source.fail(material, `${material.name} announces ${declared} lines of values, but has ${lines}`);
  warnOfSurplus(material, first, definition.parameters, definition);
  for (const line of others) warnOfSurplus(material, line, columns ?? []);
  const onName = material.arguments?.slice(/^USER\d/.test(material.name) ? 1 : 0).filter(Boolean) ?? [];
  if (onName.length > 0)
    source.warn(
      material,
      `${quote(onName.join(" "))} after ${material.name} is ignored. A material's values go on the next line`,
    );
  for (const own of new Set([first, ...others].map((line) => line.source)))
    if (own !== source) source.warnings.push(...own.warnings);
  const further = others.map((line) => numbersOf(material, line, columns ?? []));
  const words = first.row.filter((value) => typeof value === "string");
  try {
    const created = definition.create(values, further, words);
    const caveat = typeof definition.caveat === "function" ? definition.caveat(values, words) : definition.caveat;
    if (caveat) source.warn(material, `${material.name} ${caveat}`, { severity: "note" });
    return created;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return source.fail(source.lineOf(first.row) ?? material, `${material.name}: ${error.message}`);
  }
}

/** A deck's materials by their number, each made when first asked for: one that nothing uses is never refused. */
export function materialsOf<M>(
  materials: readonly DeckMaterial[],
  table: MaterialTable<M>,
  use: string,
  source: Source,
  deck?: InputFile,
): (id: number) => M {
  const made = new Map<number, M>();
  return (id) => {
    const material = materials[id - 1];
    if (!made.has(id)) {
      const unsupported = `the material ${material.name} is not supported ${use}`;
      const supported = Object.keys(table).filter((name) => !table[name][0].refusal);
      const definitions =
        table[material.name] ??
        source.fail(material, `${unsupported}. Supported: ${supported.join(", ")}`, slipIn(material.name));
      if (definitions[0].refusal)
        source.fail(material, `${unsupported}: ${definitions[0].refusal}`, { severity: "note" });
      made.set(id, createMaterial(material, definitions, source, deck));
    }
    return made.get(id) as M;
  };
}
