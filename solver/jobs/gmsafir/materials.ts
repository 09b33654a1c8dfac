import { type Field, type Fields, foldKey } from "../../../parsers/gmsafir/fields.ts";
import type { Definition } from "../../../parsers/gmsafir/project.ts";
import { keywordOf } from "../../../parsers/safir/deck/keywords.ts";
import type { Deck, DeckMaterial } from "../../../parsers/safir/deck/schema.ts";
import { Source } from "../../../parsers/text/diagnostics.ts";
import { numberRows } from "../../../parsers/text/number-rows.ts";
import { parseNumber, quote, whyNotNumber } from "../../../parsers/text/numbers.ts";
import { readText } from "../files.ts";
import { withoutFolder } from "./companions.ts";
import type { Model } from "./model.ts";

const ELASTIC = ["Young module", "Poisson coefficient"];

/** The order of parameters in a deck. A material with other keys keeps the order in which GmSAFIR saved it. */
const ORDER = [
  ...["Thermal conductivity", "Specific heat", "Volumic mass", "Specific mass", "Water Content", "Moisture content"],
  ...["Temperature when evaporation starts", "Temperature when evaporation stops"],
  ...["Convection coeff hot", "Convection coeff cold", "Relative emission", "Parameter of thermal conductivity"],
  ...[...ELASTIC, "Yield strength", "Max Temperature", "Rate Decrease of Yield strength"],
  ...["Slenderness", "Number of supports", "Process Fabrication", "Class Ductibility"],
  ...["Compressive strength", "Tensile strength", "Tension strength"],
].map(foldKey);

/** Some versions save these by their place in the menu. */
const CHOICES: ReadonlyMap<string, string[]> = new Map([
  ["process fabrication", ["HOTROLLED", "COLDFORMED"]],
  ["class ductibility", ["CLASS_A", "CLASS_B", "CLASS_C"]],
]);

/** Families that have one thermal law, with the values that GmSAFIR writes whatever was typed. */
const FAMILIES: Readonly<Record<string, { name: string; fixed: string }>> = {
  "STAINLESS STEELS": { name: "SLS1.4301", fixed: "25 4 0.4" },
  ALUMINUM: { name: "AL6061_T6", fixed: "25 4 0.7" },
};

function parametersOf(fields: Fields, thermal: boolean): (number | string)[] {
  const given = fields.all.filter(
    ({ key }) =>
      !/^material (group )?name$/.test(foldKey(key)) &&
      !(thermal && ELASTIC.some((each) => foldKey(each) === foldKey(key))),
  );
  const rank = ({ key }: Field): number => ORDER.indexOf(foldKey(key));
  if (given.every((field) => rank(field) >= 0)) given.sort((a, b) => rank(a) - rank(b));
  return given.map(({ key, value }) => {
    const choices = CHOICES.get(foldKey(key));
    return choices ? (choices[parseNumber(value) ?? -1] ?? fields.choice(key, choices)) : fields.number(key);
  });
}

/** The USERn block in the file that a material names. */
function userMaterial({ file }: Model, fields: Fields): DeckMaterial {
  const name = fields.text("Filename");
  const table =
    file.sibling(name) ??
    file.sibling(withoutFolder(name)) ??
    fields.fail("Filename", `names ${quote(name)}, which is not beside the project`);
  const source = new Source(table.path);
  const [head, ...lines] = numberRows(readText(table), source).map(({ values, line }) => ({ words: values, line }));
  if (!/^USER\d*$/i.test(head?.words[0] ?? "") || Number(head.words[1]) !== lines.length || lines.length < 2)
    source.fail(head?.line ?? 1, 'expected a line such as "USER1 3", and then that many rows, two at least');
  const rows = lines.map(({ words, line }, index) => {
    if (!(index === 0 ? [9, 11] : [4]).includes(words.length))
      source.fail(line, `expected T k c rho${index === 0 ? " water Tstart Tend hh hc emissivity r" : ""}`);
    return words.map((word) => parseNumber(word) ?? source.fail(line, `a value ${whyNotNumber(word)}`));
  });
  return { name: head.words[0].toUpperCase(), arguments: [rows.length], rows };
}

function materialOf(model: Model, fields: Fields, analysis: Deck["analysis"]): DeckMaterial {
  const given = fields.text("Material Name").toUpperCase().replace(/\s+/g, " ");
  const family = analysis === "structural" ? undefined : FAMILIES[given];
  const name = family?.name ?? given;
  if (!/^[A-Z][\w.-]*$/.test(name) || keywordOf(name))
    fields.fail("Material Name", `is not a SAFIR material: ${quote(given)}`);
  if (analysis === "torsion")
    return { name, rows: /INSULATION|GYPSUM|SFRM/.test(name) ? [] : [ELASTIC.map((key) => fields.number(key))] };
  if (name === "USER-DEFINED") return userMaterial(model, fields);
  const row = parametersOf(fields, analysis === "thermal");
  if (family && row.join(" ") !== family.fixed)
    model.source.warn(fields.line, `the values given for ${name} are used; GmSAFIR would write ${family.fixed}`);
  return { name, rows: row.length > 0 ? [model.mark(row, fields)] : [] };
}

/** Every material of a project, used or not, numbered by name. */
export class Materials {
  readonly list: DeckMaterial[];
  private readonly sorted: Definition[];

  constructor(
    private readonly model: Model,
    analysis: Deck["analysis"],
  ) {
    const key = ({ name }: Definition): string => name.toLowerCase();
    this.sorted = model.project.materials.toSorted((a, b) => +(key(a) > key(b)) - +(key(a) < key(b)));
    this.list = this.sorted.map(({ name, fields }) =>
      model.mark({ ...materialOf(model, fields, analysis), comment: name }, fields),
    );
    model.source.mark("MATERIALS", model.project.materials[0]?.fields.line ?? 1);
  }

  /** The numbers of the materials that a block names. Those defined for shapes of `dimension` are preferred. */
  all(fields: Fields, dimension: number): number[] {
    return fields.words("Material Name(s)").map((name) => this.numberOf(name, fields, dimension));
  }

  one(fields: Fields, dimension: number): number {
    return this.numberOf(fields.text("Material Name(s)"), fields, dimension);
  }

  private numberOf(name: string, fields: Fields, dimension: number): number {
    const { model, sorted } = this;
    const line = fields.lineOf("Material Name(s)");
    const found = model.named(sorted, name, dimension, line, "material");
    const mistaken = sorted.find((each) => each.name.endsWith(found.name));
    if (model.project.type.startsWith("Thermal") && mistaken && mistaken.name !== found.name)
      model.source.warn(line, `${quote(name)} is used; GmSAFIR would take ${quote(mistaken.name)}, which ends alike`);
    return sorted.indexOf(found) + 1;
  }
}
