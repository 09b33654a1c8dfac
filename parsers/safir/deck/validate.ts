import type { Source } from "../../text/diagnostics.ts";
import { dropLine, setWord } from "../../text/edits.ts";
import type { Deck, DeckSolid, LineElement, SectionDeck, StructuralDeck } from "./schema.ts";

// What makes a deck damaged whatever is done with it: numbering, references, and values that mean nothing.

/** The highest number of a list. References go by it and not by the declared count, which may be the slip. */
const lastOf = (records: readonly { id: number }[] = []): number =>
  records.reduce((most, { id }) => Math.max(most, id || 0), records.length);

class Checks {
  private readonly lastNode: number;
  private lacksNode = false;

  constructor(
    private readonly deck: Deck,
    readonly source: Source,
  ) {
    this.lastNode = lastOf(deck.nodes);
  }

  that(holds: boolean, place: string | object, message: string): void {
    if (!holds) this.source.error(place, message);
  }

  numbering(records: readonly { id: number }[], declared: number, keyword: string, what: string): void {
    // One slip shifts every number after it, or none: either way it is reported once.
    let shift = 0;
    let inOrder = true;
    for (const [at, record] of records.entries()) {
      if (record.id === at + 1) shift = 0;
      if (record.id === at + 1 + shift || Number.isNaN(record.id)) continue;
      this.source.error(
        record,
        `${what} ${record.id} stands where ${what} ${at + 1 + shift} is expected: numbers start at 1 and run consecutively`,
        { group: `numbering of ${what}` },
      );
      inOrder = false;
      if (records[at + 1]?.id === record.id + 1) shift = record.id - at - 1;
    }
    if (!inOrder || declared === records.length || Number.isNaN(declared)) return;
    // Elements that are declared but not listed may be lost. Nodes that nothing names are no loss.
    const certain = declared < records.length || (what === "node" && !this.lacksNode);
    this.source.error(keyword, `${keyword} declares ${declared} ${what}(s), but the deck lists ${records.length}`, {
      edits: certain ? this.source.editAt(keyword, (line) => setWord(line, 1, records.length)) : [],
    });
  }

  refers(place: object, id: number, count: number, what: string): void {
    if (id < 1 || id > count)
      this.source.error(place, `there is no ${what} ${id}: the deck has ${count}`, { group: `no such ${what}` });
  }

  nodes(place: object, ids: readonly number[]): void {
    for (const id of ids) {
      this.lacksNode ||= !(id <= this.lastNode);
      this.refers(place, id, this.lastNode, "node");
    }
  }

  material(place: object, id: number): void {
    this.refers(place, id, this.deck.materials.length, "material");
  }

  solids(solids: readonly DeckSolid[], declared: number): void {
    this.numbering(solids, declared, "SOLID", "element");
    for (const solid of solids) {
      const corners = solid.nodes.filter((node) => node > 0);
      const shapes = solid.nodes.length === 4 ? [3, 4] : [4, 6, 8];
      const padded = shapes.includes(corners.length) && corners.every((node, at) => node === solid.nodes[at]);
      if (!padded) {
        this.source.error(solid, `element ${solid.id} must have ${shapes.join(" or ")} nodes, with any zeros last`);
        this.source.giveUpOn(this.source.lineOf(solid) ?? 0);
      }
      this.that(new Set(corners).size === corners.length, solid, `element ${solid.id} names a node twice`);
      this.nodes(solid, corners);
      this.material(solid, solid.material);
    }
  }

  lineElements(
    family: { count: number; sections: readonly object[]; elements: readonly LineElement[] },
    what: string,
  ): void {
    this.numbering(family.elements, family.count, what.toUpperCase(), what);
    for (const element of family.elements) {
      this.nodes(element, element.nodes);
      this.refers(element, element.type, family.sections.length, `${what} section type`);
      const start = this.deck.nodes[element.nodes[0] - 1];
      const end = this.deck.nodes[element.nodes[what === "beam" ? 2 : 1] - 1];
      const known = [start, end].every(
        (node) => node && this.deck.nodes[node.id - 1] === node && this.source.isReadable(node),
      );
      if (known && end.coordinates.every((value, axis) => value === start.coordinates[axis])) {
        const lines = `lines ${this.source.lineOf(start)} and ${this.source.lineOf(end)}`;
        this.source.error(
          element,
          `${what} ${element.id} has zero length: nodes ${start.id} and ${end.id} (${lines}) are at the same point`,
          { topic: "misplaced" },
        );
      }
    }
  }

  ranges(ranges: readonly { step: number; until: number; maxStep?: number }[], keyword: string): void {
    this.that(ranges.length > 0, keyword === "TIME" ? keyword : "IMPRESSION", `the ${keyword} block is empty`);
    for (const [index, range] of ranges.entries()) {
      const from = ranges[index - 1]?.until ?? 0;
      this.that(range.step > 0 && (range.maxStep ?? 1) > 0, range, `${keyword}: a step must be greater than zero`);
      this.that(!(range.until <= from), range, `${keyword}: the end time ${range.until} must come after ${from}`);
    }
  }
}

function checkSection(deck: SectionDeck, check: Checks): void {
  check.solids(deck.solids, deck.solidCount);
  check.that(deck.maxDofs === 1, "NDOFMAX", `NDOFMAX must be 1 in a ${deck.analysis} deck`);
  for (const symmetry of deck.symmetries) {
    check.nodes(symmetry, symmetry.kind === "SYMVOID" ? symmetry.values.slice(0, -1) : symmetry.values);
  }
  if (deck.analysis === "torsion") return;
  check.that(deck.theta > 0 && deck.theta <= 1, "TETA", `TETA must be above 0 and at most 1, not ${deck.theta}`);
  check.that(deck.initialTemperature > -273.15, "TINITIAL", "TINITIAL is below absolute zero");
  const lastSolid = lastOf(deck.solids);
  for (const face of [...deck.frontiers, ...deck.voids.flat()]) check.refers(face, face.element, lastSolid, "element");
  for (const frontier of deck.frontiers) {
    const isTriangle =
      deck.dimension === 2 &&
      deck.solids[frontier.element - 1]?.id === frontier.element &&
      deck.solids[frontier.element - 1].nodes[3] === 0;
    check.that(
      !isTriangle || frontier.faces[3] === "NO",
      frontier,
      `element ${frontier.element} is a triangle: its fourth face must be NO`,
    );
  }
}

function checkStructure(deck: StructuralDeck, check: Checks): void {
  const { beams, trusses, shells, solids, springs } = deck;
  const [lastBeam, lastShell] = [lastOf(beams?.elements), lastOf(shells?.elements)];
  if (beams) check.lineElements(beams, "beam");
  if (trusses) check.lineElements(trusses, "truss");
  if (shells) check.lineElements(shells, "shell");
  if (solids) check.solids(solids.elements, solids.count);
  if (springs) check.numbering(springs.elements, springs.count, "SPRING", "spring");
  const beamDofs = deck.dimension === 2 ? 3 : 7;
  const needed = Math.max(beams ? beamDofs : 0, shells ? 6 : 0, deck.dimension);
  check.that(deck.maxDofs >= needed, "NDOFMAX", `NDOFMAX is ${deck.maxDofs}, but these elements need ${needed}`);
  for (const spring of springs?.elements ?? []) check.nodes(spring, [spring.node]);
  for (const section of [...(beams?.sections ?? []), ...(shells?.sections ?? [])]) {
    const seen = new Set<number>();
    for (const translation of section.materials ?? []) {
      check.material(translation, translation.global);
      check.that(
        !seen.has(translation.local),
        translation,
        `material ${translation.local} of ${section.file} is translated twice`,
      );
      seen.add(translation.local);
    }
  }
  for (const section of [
    ...(trusses?.sections ?? []),
    ...(shells?.sections.flatMap((shell) => [shell, ...(shell.rebars ?? [])]) ?? []),
  ]) {
    if (section.material !== undefined) check.material(section, section.material);
  }
  for (const support of deck.obliqueSupports) check.nodes(support, [Math.abs(support.node), ...support.towards]);
  for (const release of deck.releases) {
    check.refers(release, release.element, lastBeam, "beam");
    const valid = release.stiffness.every((value) => value >= 0 || value === -1);
    check.that(valid, release, "an end stiffness is -1 (rigid), 0 (free) or positive");
  }
  for (const item of [...deck.loads.flatMap((group) => group.loads), ...(deck.masses ?? [])]) {
    if (item.kind === "NODELOAD" || item.kind === "M_NODE") check.nodes(item, [item.target]);
    else if (item.kind === "DISTRSH" || item.kind === "M_SHELL") check.refers(item, item.target, lastShell, "shell");
    else check.refers(item, item.target, lastBeam, "beam");
  }
  for (const table of deck.hydrostatic ?? [])
    for (const id of table.elements) check.refers(table, id, lastBeam, "beam");
  for (const mass of deck.masses ?? []) check.that(Math.min(...mass.values) >= 0, mass, "a mass cannot be negative");
  check.that((deck.maxDisplacement ?? 1) > 0, "MAX_DISPL", "MAX_DISPL must be greater than zero");
}

export function validateDeck(deck: Deck, source: Source): void {
  const check = new Checks(deck, source);
  if (deck.analysis !== "torsion") {
    check.ranges(deck.time, "TIME");
    check.ranges(deck.output.times, "TIMEPRINT");
    check.that(
      typeof deck.comeback !== "number" || deck.comeback > 0,
      "COMEBACK",
      "COMEBACK's smallest step must be greater than zero",
    );
  }
  if (deck.generators) return; // they stand for records that are not listed
  const blocked = new Map<number, Deck["blocks"][number]>();
  for (const block of deck.blocks) {
    check.nodes(block, [block.node]);
    const earlier = blocked.get(block.node);
    if (earlier)
      source.error(
        block,
        `node ${block.node} is already blocked on line ${source.lineOf(earlier)}. Merge the two lines`,
        { edits: earlier.functions.join() === block.functions.join() ? source.editAt(block, dropLine) : [] },
      );
    blocked.set(block.node, block);
  }
  for (const tie of deck.ties) check.nodes(tie, [tie.slave, tie.master]);
  if (deck.analysis === "structural") checkStructure(deck, check);
  else checkSection(deck, check);
  check.numbering(deck.nodes, deck.nodeCount, "NNODE", "node");
}
