import type { Card } from "./card.ts";
import type { Block } from "./grammar.ts";
import { readSolid } from "./read-common.ts";
import { CardSet, type DeckReader, optional } from "./reader.ts";
import type { BeamSection, DeckSpring, LineElement, ShellSection, StructuralDeck } from "./schema.ts";

type Families = Pick<StructuralDeck, "beams" | "trusses" | "shells" | "solids" | "springs">;

const FAMILIES = {
  BEAM: { rule: "beams", keyword: "NODOFBEAM" },
  TRUSS: { rule: "trusses", keyword: "NODOFTRUSS" },
  SHELL: { rule: "shells", keyword: "NODOFSHELL" },
  SOLID: { rule: "solids", keyword: "NODOFSOLID" },
  SPRING: { rule: "springs", keyword: "NDFSPRING" },
};

const lineElement =
  (nodeCount: number) =>
  (card: Card): LineElement => {
    const [id, ...nodes] = card.ids(nodeCount + 2, `its number, ${nodeCount} nodes and type`);
    return { id, nodes: nodes.slice(0, -1), type: nodes[nodeCount] };
  };

/** A file name alone on its line may hold blanks. */
function fileName(card: Card): string {
  const whole = card.text.trim();
  if (card.fields.length === 1 || !/^[^"']*\.(tem|tsh|out|xml)$/i.test(whole)) return card.word("the file name");
  card.rest();
  return whole;
}

function readTranslations(block: Block): BeamSection["materials"] {
  return block
    .cards()
    .map((line) =>
      line.read((card) => ({ local: card.id("the section's material"), global: card.id("the deck's material") })),
    );
}

function readShellSection(block: Block): ShellSection {
  const file = fileName(block.opening);
  if (block.cards().length > 0) return { file, materials: readTranslations(block) };
  const real = (owner: Block, keyword: string): number => owner.card(keyword).read((card) => card.real("the value"));
  const rebars = block.blocks("rebar").map((bar) =>
    bar.card("barDirection").read((card) => ({
      material: bar.card("REBARMAT").read((line) => line.id("the material")),
      area: real(bar, "SECTION"),
      level: real(bar, "LEVEL"),
      ...(card.keyword === "ANGLE" ? { angle: card.real("the angle") } : { normal: card.reals(3, "the vector") }),
    })),
  );
  const declared = block.card("REBARS");
  const count = declared.read((card) => card.integer("the count"));
  if (count !== rebars.length)
    declared.reject(`REBARS declares ${count} layer(s), but the section lists ${rebars.length}`);
  const material = block.card("MATERIAL").read((card) => card.id("the material"));
  return { file, thickness: real(block, "THICKNESS"), nodeLevel: real(block, "Z0"), material, rebars };
}

function readSpring(card: Card, dimension: number): DeckSpring {
  const id = card.id("the element number");
  const node = card.id("the node");
  const direction = card.reals(dimension === 2 ? 1 : 3, "its direction");
  const [upperLimit, lowerLimit, stiffness, area, initialDisplacement, initialForce] = card.reals(
    6,
    "FS FI K area ui Fi",
  );
  return { id, node, direction, upperLimit, lowerLimit, stiffness, area, initialDisplacement, initialForce };
}

/** The lines of the ELEMENTS block, grouped under the family line that they follow. */
function groupCounts(block: Block): Map<string, { card: Card; details: Card[] }> {
  const groups = new Map<string, { card: Card; details: Card[] }>();
  let details: Card[] | undefined;
  for (const card of block.cards()) {
    const keyword = card.keyword ?? "";
    if (keyword in FAMILIES) {
      if (groups.has(keyword)) card.fail(`${keyword} is declared twice`);
      details = [];
      groups.set(card.source.mark(keyword, card.line), { card, details });
    } else (details ?? card.fail(`${keyword} must follow the line of its element family`)).push(card);
  }
  return groups;
}

/** The ELEMENTS block of a structural deck, and the elements that it announces. */
export function readElements(reader: DeckReader, dimension: number): Families {
  const { source } = reader;
  const groups = groupCounts(reader.requireBlock("counts", "ELEMENTS"));

  function family<T extends object>(
    name: keyof typeof FAMILIES,
    read: (block: Block, details: CardSet) => T,
  ): (T & { count: number }) | undefined {
    const group = groups.get(name);
    if (!group) return undefined;
    return group.card.read((card) => {
      const count = card.integer("the number of elements");
      const block =
        count === 0
          ? reader.block(FAMILIES[name].rule)
          : reader.requireBlock(FAMILIES[name].rule, FAMILIES[name].keyword);
      if (!block) {
        if (card.hasNumber && card.integer("the number of types") > 0)
          source.warn(card.line, `${name} declares section types, but no elements, and the deck lists none`);
        for (const detail of group.details) detail.read((line) => line.integer("the count"));
        return undefined;
      }
      const details = new CardSet(group.details, source, card.line);
      const result = read(block, details);
      details.reportLeftovers(`the ${name} lines`);
      if ("sections" in result && Array.isArray(result.sections)) {
        reader.expectCount(name, card.integer("the number of types"), result.sections.length, "section type(s)", {
          position: 2,
        });
      }
      return { count, ...result };
    });
  }

  const beams = family("BEAM", (block, details) => ({
    gaussPoints: details.count("NG"),
    maxFibres: details.count("NFIBER"),
    sections: block
      .blocks("beamSection")
      .map((section) =>
        source.mark({ file: fileName(section.opening), materials: readTranslations(section) }, section.opening.line),
      ),
    elements: reader.records(block.cards(), "beams", lineElement(dimension === 2 ? 3 : 4)),
  }));
  const trusses = family("TRUSS", (block) => ({
    sections: block.cards("name").map((line) =>
      line.read((card) => ({
        file: card.word("the temperature file"),
        area: card.real("the truss area"),
        initialStress: card.real("the initial stress"),
        material: card.id("the truss material"),
      })),
    ),
    elements: reader.records(block.cards(), "trusses", lineElement(2)),
  }));
  const shells = family("SHELL", (block, details) => ({
    thicknessPoints: details.count("NGTHICK"),
    ...optional("areaPoints", details.optionalCount("NGAREA")),
    maxRebars: details.count("NREBARS"),
    sections: block
      .blocks("shellSection")
      .map((section) => source.mark(readShellSection(section), section.opening.line)),
    elements: reader.records(block.cards(), "shells", lineElement(4)),
  }));
  const solids = family("SOLID", (block, details) => ({
    gaussPoints: details.count("NG"),
    file: fileName(
      block.card("name") ??
        source.fail(block.opening?.line, "NODOFSOLID must be followed by the name of a thermal result"),
    ),
    elements: reader.records(block.cards(), "solids", (card) => readSolid(card, 8, 3)),
  }));
  const springs = family("SPRING", (block) => ({
    elements: reader.records(block.cards(), "springs", (card) => readSpring(card, dimension), {
      layoutOf: () => "exact",
    }),
  }));
  return {
    ...optional("beams", beams),
    ...optional("trusses", trusses),
    ...optional("shells", shells),
    ...optional("solids", solids),
    ...optional("springs", springs),
  };
}
