import type { BeamSection, StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import type { FibreSection } from "../../../../parsers/safir/fibres/schema.ts";
import type { SectionDefinition } from "../../../frame/definition/problem.ts";
import { maxBy } from "../../../linalg/vector.ts";
import {
  fibresOf,
  findSectionFiles,
  locateSection,
  meshOf,
  readStored,
  readStoredTorsion,
  TorsionJob,
  wholeSectionOf,
  withTorsion,
} from "../../analyses/index.ts";
import { isAnalysis, type Loaded } from "../../documents/index.ts";
import { loadDeckOrProject } from "../gmsafir/project-deck.ts";

/** A beam's fibres, cold, with their torsion data if any lies beside the deck. No heat is solved. */
export function coldSection(loaded: Loaded<StructuralDeck>, type: BeamSection): FibreSection {
  const { file, source } = loaded;
  const { stem, stored } = locateSection(loaded, type);
  const { thermalDeck, torsionResult, torsionDecks } = findSectionFiles(file, stem);

  const thermal = stored ? undefined : thermalDeck && loadDeckOrProject(thermalDeck);
  const drawn =
    thermal && isAnalysis(thermal, "thermal")
      ? fibresOf(thermal.deck, wholeSectionOf(thermal, meshOf(thermal)).mesh)
      : undefined;
  const found = stored
    ? readStored(stored, thermalDeck, source)
    : (drawn ??
      source.fail(
        type,
        `the properties of ${type.file} need that file, or its thermal deck ${stem}.IN, beside the deck`,
      ));
  const section: FibreSection = { ...found, state: "COLD", records: [] };
  if (section.torsion) return section;
  if (torsionResult) return withTorsion(section, readStoredTorsion(torsionResult, torsionDecks[0], source));
  const torsion = torsionDecks.length > 0 ? loadDeckOrProject(torsionDecks[0]) : undefined;
  return torsion && isAnalysis(torsion, "torsion") ? withTorsion(section, TorsionJob.ofDeck(torsion).data) : section;
}

/** A section as one material: the one that gives most of its axial stiffness. */
export interface ElasticSection {
  modulus: number;
  shearModulus: number;
  area: number;
  /** From the node line. */
  centroid: [number, number];
  /** The integrals of y^2, z^2 and y z about the centroid. */
  yy: number;
  zz: number;
  yz: number;
}

export function elasticSection({ fibres }: SectionDefinition): ElasticSection {
  const stiffness = fibres.map(({ material, area }) => material.at(20).modulus * area);
  const materials = new Set(fibres.map(({ material }) => material));
  const main =
    maxBy(materials, (material) =>
      fibres.reduce((sum, fibre, i) => sum + (fibre.material === material ? stiffness[i] : 0), 0),
    ) ?? fibres[0].material;
  const { modulus } = main.at(20);
  const integral = (f: (y: number, z: number) => number): number =>
    fibres.reduce((sum, { y, z }, i) => sum + stiffness[i] * f(y, z), 0) / modulus;
  const area = integral(() => 1);
  const [y0, z0] = [integral((y) => y) / area, integral((_, z) => z) / area];
  return {
    modulus,
    shearModulus: main.shearModulus,
    area,
    centroid: [y0, z0],
    yy: integral((y) => (y - y0) ** 2),
    zz: integral((_, z) => (z - z0) ** 2),
    yz: integral((y, z) => (y - y0) * (z - z0)),
  };
}
