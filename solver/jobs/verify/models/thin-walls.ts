import type { StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import { type Region, rectangle } from "../../../mesh/generate/polygon.ts";
import { triangulate } from "../../../mesh/generate/triangulate.ts";
import type { SectionSpecification } from "../../model/index.ts";
import { type Contents, memoryFolder } from "./folder.ts";
import { type Bar, barOf, ELASTIC, nodeLoads, type SolvedFrame, solve } from "./frames.ts";
import { decksOf, E, G } from "./sections.ts";

// Thin plates, so that thin-walled theory gives the constants. Sections are meshed and go through the torsion solver.

export const T = 0.002;

export const plates = (...boxes: Parameters<typeof rectangle>[]): Region[] =>
  boxes.map((box) => ({ outline: rectangle(...box), material: 0 }));

export function filesOf(
  regions: readonly Region[],
  mirrors: readonly (0 | 1)[],
  specification?: Partial<SectionSpecification>,
): Contents {
  const { thermal, torsion } = decksOf(
    triangulate(regions, () => T / 2, mirrors),
    { exposure: () => "F20", duration: 2, printStep: 2, ...specification },
  );
  return { "s.IN": thermal, "s-t.IN": torsion };
}

const [H, B] = [0.1, 0.06]; // between the plates' centre lines

export const iBeam = (): Contents =>
  filesOf(
    plates(
      [-H / 2, H / 2, -T / 2, T / 2],
      [H / 2 - T / 2, H / 2 + T / 2, -B / 2, B / 2],
      [-H / 2 - T / 2, -H / 2 + T / 2, -B / 2, B / 2],
    ),
    [0, 1],
  );

export const I = {
  weak: (T * B ** 3) / 6 + (H * T ** 3) / 12,
  strong: (T * H ** 3) / 12 + (B * T * H * H) / 2,
  J: ((H + 2 * B) * T ** 3) / 3,
  warping: (T * B ** 3 * H * H) / 24,
};

/** Solves with GJ scaled to G J: the beam is under test here, not how fast linear triangles converge to J. */
export function solveWith(J: number, deck: StructuralDeck, files: Contents): SolvedFrame {
  return solve(deck, files, { gjFactor: (G * J) / (memoryFolder(files).run("s-t.IN")[0].GJ ?? NaN) });
}

export function forked(length: number, divisions: number): Bar {
  const bar = barOf(3, ELASTIC, length, divisions, { steps: 3, until: 2 });
  bar.frame.block(1, [0, 1, 2, 3]);
  bar.frame.block(2, [1, 2, 3]);
  return bar;
}

/** The I beam under an even moment that is `critical` at 1 s, with a `push` sideways at mid-span. */
export function bentBeam(push: number): { critical: number; solved: SolvedFrame } {
  const L = 2.5;
  const { deck, nodes } = forked(L, 8);
  nodeLoads(deck, "F1", { [nodes[4]]: [0, 0, push, 0, 0, 0] });
  const twisting = G * I.J + (Math.PI / L) ** 2 * E * I.warping;
  const classical = (Math.PI / L) * Math.sqrt(E * I.weak * twisting);
  const critical = classical / Math.sqrt((1 - I.weak / I.strong) * (1 - twisting / (E * I.strong))); // it bends before it buckles
  nodeLoads(deck, "F1PS", { 1: [0, 0, 0, 0, 0, -critical], 2: [0, 0, 0, 0, 0, critical] });
  return { critical, solved: solveWith(I.J, deck, iBeam()) };
}
