import type { SectionDeck } from "../../../../parsers/safir/deck/schema.ts";
import type { FibreSection } from "../../../../parsers/safir/fibres/schema.ts";
import { type Mesh, measure, meshFromSolids } from "../../../mesh/mesh.ts";
import { inspectDeck, type Loaded } from "../../documents/index.ts";
import { refuseGenerators } from "../common/deck.ts";

/** The mesh of a thermal or torsion deck, refusing what no section analysis supports. */
export function meshOf(loaded: Loaded<SectionDeck>): Mesh {
  const mesh = reviewedMeshOf(loaded);
  loaded.source.throwIfErrors();
  return mesh;
}

/** As `meshOf`, but errors that leave a mesh stay in the source, for the caller to add to. */
export function reviewedMeshOf(loaded: Loaded<SectionDeck>): Mesh {
  const { deck, source } = loaded;
  refuseGenerators(loaded);
  inspectDeck(loaded);
  if (![2, 3, Number.NaN].includes(deck.gaussPoints)) source.error("NG", `NG must be 2 or 3, not ${deck.gaussPoints}`);
  if (deck.dimension === 3 && deck.analysis === "torsion")
    source.fail("NDIM", "a torsion analysis needs a section: NDIM must be 2");
  const mesh = meshFromSolids(
    deck.nodes.map(({ coordinates }) => coordinates),
    deck.solids,
  );
  if (mesh.elements.length === 0) source.fail("SOLID", "the deck has no elements");
  return mesh;
}

export function tiesOf({ ties }: SectionDeck): [number, number][] {
  return ties.filter(({ dofs }) => dofs[0]).map(({ slave, master }) => [slave - 1, master - 1]);
}

/** One cold fibre an element. The mesh may hold images of the deck's elements after them. */
export function fibresOf(deck: SectionDeck, mesh: Mesh): FibreSection {
  return {
    nodeLine: deck.nodeLine ?? [0, 0],
    torsionCentre: deck.torsionCentre ?? [0, 0],
    fibres: mesh.elements.map((_, element) => {
      const { material, residualStress } = deck.solids[element % deck.solids.length];
      const { y, z, area } = measure(mesh, element);
      return { y, z, area, material, residualStress: residualStress[0] };
    }),
    state: "COLD",
    records: [],
  };
}
