import type { SectionDeck, ThermalDeck, TorsionDeck } from "../../../../parsers/safir/deck/schema.ts";
import { asWritten, writeTor } from "../../../../parsers/safir/fibres/write.ts";
import { writeResult } from "../../../../parsers/safir/xml/write.ts";
import { Source, warningsOf } from "../../../../parsers/text/diagnostics.ts";
import { NO_STIFFNESS, type TorsionMaterial, torsionDefinition } from "../../../materials/tables.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { solveTorsion, type TorsionProblem, type TorsionSolution } from "../../../torsion/solve.ts";
import { type Loaded, type OutputFolder, resultModelOf, stemOf } from "../../documents/index.ts";
import { atDeckLines } from "../common/deck.ts";
import { createMaterial } from "../common/materials.ts";
import type { RunReport } from "../common/report.ts";
import { fibresOf, meshOf, reviewedMeshOf } from "../sections/mesh.ts";
import { wholeSectionOf } from "../sections/symmetry.ts";
import type { TorsionData } from "../sections/torsion-data.ts";

/** A torsion analysis. It is quick, so it is solved when it is made; `write` stores it. */
export class TorsionJob {
  readonly data: TorsionData;
  private readonly solution: TorsionSolution;

  private constructor(
    private readonly loaded: Loaded<SectionDeck>,
    private readonly stem: string,
    part: Mesh,
    materials: readonly TorsionMaterial[],
  ) {
    const { deck, file, source } = loaded;
    const { mesh, ties } = wholeSectionOf(loaded, part);
    const own = deck.analysis === "torsion"; // a thermal deck's blocks and ties are about temperatures
    const blocked = own ? deck.blocks.filter(({ functions }) => functions[0] !== "NO") : [];
    const problem: TorsionProblem = {
      mesh,
      materials,
      gaussPoints: deck.gaussPoints,
      centre: deck.torsionCentre ?? [0, 0],
      blocked: blocked.map(({ node }) => node - 1),
      ties: own ? ties : [],
    };
    this.solution = atDeckLines(loaded, () => solveTorsion(problem));
    const { GJ, fibres, parts } = this.solution;
    if (parts > 1)
      source.warn("NODOFSOLID", `the section has ${parts} unconnected parts with stiffness; GJ is the sum of theirs`);
    const free = blocked.length > 1 ? atDeckLines(loaded, () => solveTorsion({ ...problem, blocked: [] })).GJ : GJ;
    const excess = GJ / free - 1;
    if (excess > 0.01)
      source.warn(
        blocked[1],
        `the blocked nodes restrain warping, and raise GJ by ${(100 * excess).toFixed(1)} %. One blocked node is enough`,
      );
    this.data = { section: { ...fibresOf(deck, mesh), torsion: { warping: fibres, GJ } }, origin: file.path };
  }

  static ofDeck(loaded: Loaded<TorsionDeck>): TorsionJob {
    const { deck, source } = loaded;
    const mesh = reviewedMeshOf(loaded);
    const reported = new Set(source.findings.flatMap(({ stops, lines }) => (stops ? [...lines] : [])));
    for (const block of deck.blocks)
      if (!["NO", "F0"].includes(block.functions[0]) && !reported.has(source.lineOf(block) ?? 0))
        source.error(block, `warping can be blocked only with F0, not ${block.functions[0]}`);
    const used = new Set(deck.solids.map(({ material }) => material - 1));
    const materials = deck.materials.map(
      (material, index) =>
        (used.has(index) &&
          source.attempt(() => createMaterial(material, [torsionDefinition(material.name)], source))) ||
        NO_STIFFNESS,
    );
    source.throwIfErrors();
    return new TorsionJob(loaded, stemOf(loaded.file.name), mesh, materials);
  }

  /** For a section without a torsion deck: the thermal mesh, with the moduli that the frame gives its materials. */
  static derived(thermal: Loaded<ThermalDeck>, materials: readonly TorsionMaterial[]): TorsionJob {
    const loaded = { ...thermal, source: new Source(thermal.file.path) };
    return new TorsionJob(loaded, `${stemOf(thermal.file.name)}-t`, meshOf(thermal), materials);
  }

  /** The data as its .TOR file holds it. */
  get writtenData(): TorsionData {
    return { ...this.data, section: asWritten(this.data.section) as TorsionData["section"] };
  }

  claim(folder: OutputFolder): void {
    for (const extension of ["TOR", "XML"]) folder.claim(`${this.stem}.${extension}`);
  }

  write(folder: OutputFolder): RunReport {
    const { deck, file, source } = this.loaded;
    const { GJ, EIw, warping } = this.solution;
    const derived = deck.analysis === "thermal";
    const model = {
      ...resultModelOf({ ...deck, analysis: "torsion", blocks: derived ? [] : deck.blocks }),
      warping: Array.from(warping.subarray(0, deck.nodes.length)),
    };
    return {
      deck: file.path,
      analysis: "torsion",
      status: "completed",
      GJ,
      EIw,
      notes: derived ? ["derived from the thermal mesh, with the frame's moduli: there is no torsion deck"] : [],
      files: [
        folder.write(`${this.stem}.TOR`, () => [writeTor(this.data.section, this.data.section.torsion)]),
        folder.write(`${this.stem}.XML`, () => writeResult({ model, steps: [] })),
      ],
      warnings: warningsOf(source),
    };
  }
}
