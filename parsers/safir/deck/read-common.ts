import { parseNumber, quote } from "../../text/numbers.ts";
import { TABLE_FILE } from "../user-material.ts";
import type { Card } from "./card.ts";
import type { Block } from "./grammar.ts";
import { type DeckReader, optional } from "./reader.ts";
import type { DeckCommon, DeckMaterial, DeckOutput, DeckSolid, TimeRange } from "./schema.ts";

const MOST_DOFS = 7;
/** The materials that may have no line of values, or several. */
const WITHOUT_VALUES = /^INSULATION$|GYPSUM$|^SFRM_PROBA$|^USER\d/;

/** Built-in names are case-blind and have no extension; a file name is kept as written. */
export function functionName(word: string): string {
  return word.includes(".") ? word : word.toUpperCase();
}

function readDofBlock({ settings, source }: DeckReader): DeckCommon["dofBlock"] {
  const everyNode = settings.optionalCount("EVERY_NODE");
  const ranges = settings.takeAll("FROM").map((line) =>
    line.read((card) => {
      const after = (...words: string[]): Card => {
        card.choice("the next word", words);
        return card;
      };
      const from = card.id("the first node");
      const to = after("TO").id("the last node");
      const step = after("STEP").id("the step");
      return { from, to, step, dofs: after("NDDL", "NDOF").integer("the count") };
    }),
  );
  const closed = settings.take("END_NDDL") !== undefined;
  if (!closed && everyNode === undefined && ranges.length === 0) return undefined;
  if (!closed) source.warn(ranges.at(-1) ?? "EVERY_NODE", "END_NDDL is missing after this line. Add it for SAFIR");
  return { ...optional("everyNode", everyNode), ranges };
}

function readParameters(row: Card): (number | string)[] {
  const parameter = (text: string): number | string =>
    parseNumber(text) ?? (/^[a-z]/i.test(text) ? text.toUpperCase() : row.rejectNumber("a material parameter", text));
  return row.read((card) => card.rest().map(parameter), "open");
}

/** The line that names a table's file looks like a material, but is a row of the one before it. */
function addMaterial(materials: DeckMaterial[], block: Block): DeckMaterial[] {
  const card = block.card("name");
  const { fields } = card;
  const last = materials.at(-1);
  if (last && fields.length === 2 && fields[0].text.toUpperCase() === TABLE_FILE.toUpperCase()) {
    last.rows.push(
      card.read(() => [TABLE_FILE, card.rest()[1]]),
      ...block.cards().map(readParameters),
    );
  } else materials.push(readMaterial(block));
  return materials;
}

function readMaterial(block: Block): DeckMaterial {
  return block.card("name").read((card) => {
    const name = card.word("the material").toUpperCase();
    if (!/^[A-Z][\w.-]*$/.test(name)) card.reject(`${quote(name)} is neither a material name nor a row of numbers`);
    const values: number[] = [];
    while (card.hasNumber) values.push(card.real("the row count"));
    return {
      name,
      ...optional("comment", card.comment),
      ...optional("arguments", values.length > 0 ? values : undefined),
      rows: block.cards().map(readParameters),
    };
  });
}

function readMaterials(reader: DeckReader): DeckMaterial[] {
  const materials = reader.requireBlock("materials", "MATERIALS").blocks("material").reduce(addMaterial, []);
  const declared = reader.settings.count("NMAT");
  // A stray word passes for a material without values, and must not be counted in by a repair.
  const strays = materials.filter(({ name, rows }) => rows.length === 0 && !WITHOUT_VALUES.test(name));
  if (strays.length > 0 && declared === materials.length - strays.length) {
    for (const stray of strays)
      reader.source.error(stray, `unknown keyword ${quote(stray.name)}`, { mend: "Correct the line, or remove it" });
    return materials.filter((material) => !strays.includes(material));
  }
  const trusted = materials.every(({ name, rows }) => rows.length === 1 || WITHOUT_VALUES.test(name));
  reader.expectCount("NMAT", declared, materials.length, "material(s)", { trusted });
  return materials;
}

export function readCommon(reader: DeckReader, titles: string[]): DeckCommon {
  const { settings } = reader;
  const nodeCount = settings.expect("NNODE")?.read((card) => card.id("the number of nodes")) ?? Number.NaN;
  const dimension = settings.require("NDIM").read((card) => {
    const value = card.id("the dimension");
    return value === 2 || value === 3 ? value : card.fail(`NDIM must be 2 or 3, not ${value}`);
  });
  const maxDofs = settings.require("NDOFMAX").read((card) => {
    const value = card.id("the count");
    return value <= MOST_DOFS ? value : card.fail(`NDOFMAX must be at most ${MOST_DOFS}, not ${value}`);
  });
  const renumbering = settings.take("NORENUM", "RENUM", "RENUMPERM", "RENUMGEO", "READRENUM")?.read((card) => ({
    method: card.keyword ?? "",
    ...optional("node", card.hasNumber ? card.integer("the node") : undefined),
  }));
  const nodes = reader.records(reader.requireBlock("nodes", "NODES").cards(), "nodes", (card) => ({
    id: card.id("the node number"),
    coordinates: card.reals(dimension, "its coordinates"),
  }));
  const fixations = reader.requireBlock("fixations", "FIXATIONS").cards();
  // A generation command goes on from the line before it.
  const blockLines = new Set<Card>();
  for (const [at, card] of fixations.entries())
    if (/^G?BLOCK$/.test(card.keyword ?? "") || (card.keyword === "REPEAT" && blockLines.has(fixations[at - 1])))
      blockLines.add(card);
  const isBlock = (card: Card): boolean => blockLines.has(card);
  const perDof = `its degrees of freedom (NDOFMAX ${maxDofs})`;
  const blocks = reader.records(fixations.filter(isBlock), "blocks", (card) => ({
    node: card.id("the node"),
    functions: card.words(maxDofs, perDof).map(functionName),
  }));
  const ties = reader.records(
    fixations.filter((card) => !isBlock(card)),
    "ties",
    (card) => ({
      slave: card.id("the first node"),
      master: card.id("the second node"),
      dofs: Array.from({ length: maxDofs }, () => card.choice(`each of ${perDof}`, ["YES", "NO"]) === "YES"),
    }),
  );
  const materials = readMaterials(reader);
  const solver = settings.take("SOLVER")?.read((card) => card.word("the name").toUpperCase());
  return {
    titles,
    nodeCount,
    dimension,
    maxDofs,
    ...optional("dofBlock", readDofBlock(reader)),
    ...optional("cores", settings.optionalCount("NCORES")),
    ...optional("solver", solver),
    ...optional("renumbering", renumbering),
    nodes,
    blocks,
    ties,
    ...optional("precision", settings.optionalReal("PRECISION")),
    materials,
  };
}

export function readSolid(card: Card, nodeSlots: number, residualSlots: number): DeckSolid {
  return {
    id: card.id("the element number"),
    nodes: card.ids(nodeSlots, "its nodes", 0),
    material: card.id("the material"),
    residualStress: card.realsUpTo(1, residualSlots, "the residual stress"),
  };
}

export function readTime(reader: DeckReader): TimeRange[] {
  const readRange = (card: Card): TimeRange => {
    const step = card.real("the time step");
    const until = card.real("the end time");
    return { step, until, ...optional("maxStep", card.remaining > 0 ? card.real("the largest step") : undefined) };
  };
  return reader
    .requireBlock("time", "TIME")
    .cards()
    .map((card) => card.read(readRange, card.fields.length > 2 ? "open" : "padded"));
}

export function readOutput(block: Block): DeckOutput {
  const times = block
    .cards()
    .map((row) => row.read((card) => ({ step: card.real("the print step"), until: card.real("the end time") })));
  const flags = block.blocks("flag").map((flag) =>
    flag.card("printFlag").read((card) => {
      const values: number[] = [];
      while (card.hasNumber) values.push(card.real("the value"));
      const nextLine = flag.cards("row")[0]?.read((row) => row.real("the value"));
      return { name: card.keyword ?? "", values, ...optional("nextLine", nextLine) };
    }),
  );
  return { times, flags };
}
