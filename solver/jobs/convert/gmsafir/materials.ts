import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import { foldKey } from "../../../../parsers/gmsafir/keys.ts";
import { CHOICES, ELASTIC, EVAPORATION, lawOf, NAMING } from "../../../../parsers/gmsafir/material-menus.ts";
import type { Material } from "../../../../parsers/gmsafir/project.ts";
import { keywordOf } from "../../../../parsers/safir/deck/keywords.ts";
import type { Deck, DeckMaterial } from "../../../../parsers/safir/deck/schema.ts";
import { Source } from "../../../../parsers/text/diagnostics.ts";
import { numberRows } from "../../../../parsers/text/number-rows.ts";
import { parseNumber, quote, whyNotNumber } from "../../../../parsers/text/numbers.ts";
import { readText } from "../../documents/index.ts";
import { withoutFolder } from "./companions.ts";
import { inGmsafirOrder, type Model } from "./model.ts";

/** Families that have one thermal law, with the values that GmSAFIR writes whatever was typed. */
const FAMILIES: ReadonlyMap<string, { name: string; fixed: string }> = new Map([
  ["STAINLESS_STEELS", { name: "SLS1.4301", fixed: "25 4 0.4" }],
  ["ALUMINUM", { name: "AL6061_T6", fixed: "25 4 0.7" }],
]);

/** The keys of a material's values. One that is lacking must not let a later value take its place. */
function keysOf({ fields, parameters }: Material, law: string, thermal: boolean): readonly string[] {
  if (!parameters) {
    const message = `GmSAFIR has no material ${law} for this kind of project, so its values are taken in the order of their lines`;
    fields.source.warn(fields.lineOf("Material Name"), message);
    const others = [...NAMING, ...(thermal ? ELASTIC : [])].map(foldKey);
    return fields.all.map(({ key }) => key).filter((key) => !others.includes(foldKey(key)));
  }
  // SAFIR also takes an insulation without these two.
  const isShort = law === "INSULATION" && !EVAPORATION.some((key) => fields.find(key));
  const keys = parameters.filter((key) => !(isShort && EVAPORATION.includes(key)));
  const given = keys.findLastIndex((key) => fields.find(key)) + 1;
  if (given < keys.length)
    fields.source.warn(
      fields.line,
      `${quote(keys[given])} is missing from ${fields.title}, so its values end before it`,
    );
  return keys.slice(0, given);
}

function parameterOf(fields: Fields, key: string): number | string {
  const [, choices] = Object.entries(CHOICES).find(([each]) => foldKey(each) === foldKey(key)) ?? [];
  return choices ? (choices[parseNumber(fields.text(key)) ?? -1] ?? fields.choice(key, choices)) : fields.number(key);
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

function materialOf(model: Model, material: Material, analysis: Deck["analysis"]): DeckMaterial {
  const { fields, name: comment } = material;
  const name = lawOf(fields.text("Material Name"));
  if (!/^[A-Z][\w.-]*$/.test(name) || keywordOf(name))
    fields.fail("Material Name", `is not a SAFIR material: ${quote(name)}`);
  if (analysis === "torsion")
    return {
      name,
      comment,
      rows: /INSULATION|GYPSUM|SFRM/.test(name) ? [] : [ELASTIC.map((key) => fields.number(key))],
    };
  if (name === "USER-DEFINED") return { ...userMaterial(model, fields), comment };
  const thermal = analysis === "thermal";
  const row = keysOf(material, name, thermal).map((key) => parameterOf(fields, key));
  const rows = row.length > 0 ? [model.mark(row, fields)] : [];
  const family = thermal ? FAMILIES.get(name) : undefined;
  if (!family) return { name, comment, rows };
  if (row.join(" ") !== family.fixed)
    model.source.warn(fields.line, `the values given for ${family.name} are used; GmSAFIR would write ${family.fixed}`);
  return { name: family.name, rows }; // GmSAFIR gives these no comment
}

/** Every material of a project, used or not, numbered by name. */
export class Materials {
  readonly list: DeckMaterial[];
  private readonly sorted: Material[];

  constructor(
    private readonly model: Model,
    analysis: Deck["analysis"],
  ) {
    this.sorted = inGmsafirOrder(model.project.materials);
    this.list = this.sorted.map((material) => model.mark(materialOf(model, material, analysis), material.fields));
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
    if (model.project.type.startsWith("Thermal")) model.warnOfEnding(sorted, found, line);
    return sorted.indexOf(found) + 1;
  }
}
