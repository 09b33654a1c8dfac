import { parseNumber } from "../../text/numbers.ts";
import type { Card, Layout } from "./card.ts";
import { functionName, readOutput, readTime } from "./read-common.ts";
import { readElements } from "./read-elements.ts";
import { type DeckReader, optional } from "./reader.ts";
import type { DeckCommon, DeckLoad, DeckMass, StructuralDeck } from "./schema.ts";

function readLoad(card: Card, { dimension, maxDofs }: DeckCommon): DeckLoad {
  const kind = card.keyword as DeckLoad["kind"];
  const target = card.id(kind === "NODELOAD" ? "the node" : "the element");
  if (kind === "NODELOAD") {
    const all = dimension === 2 ? 3 : 6; // a model of trusses alone has no moments to give
    return { kind, target, values: card.realsUpTo(Math.min(all, maxDofs), all, "its forces and moments") };
  }
  const count = kind === "DISTRSH" ? 3 : kind === "DISTRBEAM" ? dimension : 2 * dimension;
  return { kind, target, values: card.reals(count, "its components") };
}

/** Where a line is too long, a force may have been pushed into the place of a moment, as by `-12 500` or by a z in a plane. */
function layoutOfLoad({ keyword, fields }: Card, { dimension }: DeckCommon): Layout {
  if (keyword === "NODELOAD") return dimension === 2 && parseNumber(fields[3]?.text ?? "") ? "exact" : "padded";
  return keyword?.startsWith("TRAP") ? "exact" : "padded";
}

function readMass(card: Card, { dimension, maxDofs }: DeckCommon): DeckMass {
  const kind = card.keyword as DeckMass["kind"];
  const [least, most] = kind === "M_NODE" ? [dimension, maxDofs] : [1, kind === "M_BEAM" ? dimension - 1 : 1];

  return {
    kind,
    target: card.id(kind === "M_NODE" ? "the node" : "the element"),
    values: card.realsUpTo(least, most, "its mass"),
  };
}

function readHydrostatic(reader: DeckReader): StructuralDeck["hydrostatic"] {
  const tables = reader.blocks("waterTable").map((block) =>
    block.card("WATERTABLE").read((card) => ({
      function: functionName(card.word("the function")),
      specificWeight: block.card("SPECWEIGHT").read((line) => line.real("the weight")),
      elements: block.cards().map((line) => line.read((beam) => beam.id("the element"))),
    })),
  );
  const declared = reader.settings.optionalCount("HYDROST");
  if (declared === undefined && tables.length === 0) return undefined;
  reader.expectCount("HYDROST", declared ?? 0, tables.length, "water table(s)");
  return tables;
}

export function readStructural(reader: DeckReader, common: DeckCommon, modeCard: Card): StructuralDeck {
  const { settings } = reader;
  const { dimension } = common;
  const iteration = modeCard.read((card) => card.choice("the method", ["PURE_NR", "APPR_NR"] as const));
  const comeback = settings
    .take("COMEBACK", "NOCOMEBACK")
    ?.read((card) => card.keyword === "COMEBACK" && card.real("the smallest step"));
  const elements = readElements(reader, dimension);
  const obliqueSupports = (reader.block("obliques")?.cards() ?? []).map((line) =>
    line.read((card) => ({
      node: card.integer("the node", -Infinity),
      towards: card.ids(dimension - 1, "the nodes that give its direction"),
    })),
  );
  reader.expectCount("OBLIQUE", settings.optionalCount("OBLIQUE") ?? 0, obliqueSupports.length, "oblique support(s)");
  const releases = (reader.block("releases")?.cards() ?? []).map((line) =>
    line.read(
      (card) => ({
        element: card.id("the element"),
        stiffness: card.reals(dimension === 2 ? 6 : 14, "its end stiffnesses"),
      }),
      "exact",
    ),
  );
  const loadBlock = reader.block("loads");
  if (loadBlock && loadBlock.blocks("loadGroup").length + loadBlock.cards("END_LOAD").length === 0)
    reader.source.warn("LOADS", "END_LOAD is missing after this line. Add it for SAFIR");
  const loads = (loadBlock?.blocks("loadGroup") ?? []).map((group, index) =>
    group.card("FUNCTION").read((card) => ({
      function: functionName(card.word("the function")),
      loads: reader.records(group.cards(), "loads", (line) => readLoad(line, common), {
        group: index,
        layoutOf: (line) => layoutOfLoad(line, common),
      }),
    })),
  );
  reader.expectCount("NLOAD", settings.count("NLOAD"), loads.length, "load group(s)");
  const masses = reader.block("masses");
  const time = readTime(reader);
  const output = readOutput(reader.requireBlock("output", "IMPRESSION"));
  return {
    analysis: "structural",
    ...common,
    mode: modeCard.keyword as StructuralDeck["mode"],
    iteration,
    ...optional("comeback", comeback),
    ...elements,
    obliqueSupports,
    releases,
    ...optional("maxDisplacement", settings.optionalReal("MAX_DISPL")),
    loads,
    ...optional("hydrostatic", readHydrostatic(reader)),
    ...optional(
      "masses",
      masses && reader.records(masses.cards(), "masses", (card) => readMass(card, common), { layoutOf: () => "open" }),
    ),
    time,
    thermalStrain: settings.expect("EPSTH", "NOEPSTH")?.keyword === "EPSTH",
    output,
  };
}
