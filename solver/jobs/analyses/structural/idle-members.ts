import type { BeamSection, LineElement, StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import { inspectDeck, type Loaded } from "../../documents/index.ts";
import { ranges } from "./ranges.ts";
import { nodeRoles } from "./supports.ts";

/**
 * Users switch a member off by making it of INSULATION, which keeps the numbers of the others. Gives the deck without
 * such members, and without the supports and masses of nodes that only they had. A load on one is refused.
 */
export function withoutIdleMembers(loaded: Loaded<StructuralDeck>): Loaded<StructuralDeck> {
  const { deck, source } = loaded;
  const isInsulation = (id: number): boolean => deck.materials[id - 1]?.name === "INSULATION";

  function active<S extends { file: string }, F extends { count: number; sections: S[]; elements: LineElement[] }>(
    family: (F & { sections: S[] }) | undefined,
    what: string,
    isIdle: (type: S) => boolean,
  ): F | undefined {
    if (!family) return undefined;
    const idle = new Set(family.sections.flatMap((type, index) => (isIdle(type) ? index + 1 : [])));
    for (const type of idle) {
      const ids = family.elements.flatMap((element) => (element.type === type ? element.id : []));
      if (ids.length > 0)
        source.warn(
          family.sections[type - 1],
          `this section is all INSULATION, so ${what} ${ranges(ids)} carries nothing, and is left out`,
          { mend: "If it is to carry load, give it another material" },
        );
    }
    const elements = family.elements.filter(({ type }) => !idle.has(type));
    const lost = family.elements.length - elements.length;
    return lost === 0 ? family : { ...family, count: family.count - lost, elements };
  }

  const beams = active(
    deck.beams,
    "beam",
    ({ materials }: BeamSection) => materials.length > 0 && materials.every(({ global }) => isInsulation(global)),
  );
  const trusses = active(deck.trusses, "truss", ({ material }: TrussSection) => isInsulation(material));
  if (beams === deck.beams && trusses === deck.trusses) return loaded;
  inspectDeck(loaded); // while it is whole

  const [before, after] = [deck, { ...deck, beams, trusses }].map(nodeRoles);
  const isLeft = (node: number): boolean =>
    (before.joints.has(node) && !after.joints.has(node)) || (before.middles.has(node) && !after.middles.has(node));
  const kept = new Set(beams?.elements.map(({ id }) => id));
  const isGone = ({ kind, target }: { kind: string; target: number }): boolean =>
    kind.includes("NODE") ? isLeft(target) : !/SH/.test(kind) && !kept.has(target);

  for (const load of deck.loads.flatMap((group) => group.loads))
    if (isGone(load) && load.values.some((value) => value !== 0))
      source.error(
        load,
        `this load is on ${load.kind === "NODELOAD" ? "a node of a member" : "a beam"} that is switched off, and would be lost. Remove it, or put it on a node that remains`,
      );
  // A tie to a node that nothing else holds does nothing. One that leads on, to a support or another tie, is refused later.
  const links = [...deck.ties.flatMap(({ slave, master }) => [slave, master]), ...deck.blocks.map(({ node }) => node)];
  const isDeadEnd = (node: number): boolean => isLeft(node) && links.indexOf(node) === links.lastIndexOf(node);

  return {
    ...loaded,
    deck: {
      ...deck,
      beams,
      trusses,
      blocks: deck.blocks.filter(({ node }) => !isLeft(node)),
      ties: deck.ties.filter(({ slave, master }) => !isDeadEnd(slave) && !isDeadEnd(master)),
      obliqueSupports: deck.obliqueSupports.filter(({ node }) => !isLeft(Math.abs(node))),
      releases: deck.releases.filter(({ element }) => kept.has(element)),
      loads: deck.loads.map((group) =>
        source.mark({ ...group, loads: group.loads.filter((load) => !isGone(load)) }, source.lineOf(group) ?? 0),
      ),
      masses: deck.masses?.filter((mass) => !isGone(mass)),
    },
  };
}

type TrussSection = NonNullable<StructuralDeck["trusses"]>["sections"][number];
