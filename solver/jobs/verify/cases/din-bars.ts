import type { DeckMaterial } from "../../../../parsers/safir/deck/schema.ts";
import { ALL, barOf, nodeLoads, rectangleTem, type SolvedFrame, solve, steel } from "../models/frames.ts";
import { type Figure, relative, type VerificationCase } from "./case.ts";
import { annexCC, TOLERANCE_RECALLED } from "./din-heat.ts";

interface Specimen {
  label: string;
  description: string;
  material: DeckMaterial;
  /** m */
  side: number;
  /** N, cold. */
  strength: number;
  /** C; the share of the strength that is left; mm at each of `LOAD_SHARES`; the capacity in kN. */
  rows: readonly (readonly [number, number, readonly number[], number])[];
}

const LOAD_SHARES = [0.2, 0.6, 0.9];

const STEEL: Specimen = {
  label: "steel",
  description: "A steel bar 100 mm long and 10 mm square, fy 355 MPa",
  material: steel(355e6),
  side: 0.01,
  strength: 35500,
  rows: [
    [20, 1, [-0.0338, -0.1014, -0.1521], 35.5],
    [200, 1, [0.1943, 0.1191, -0.1589], 35.5],
    [400, 1, [0.4715, 0.2929, -0.4506], 35.5],
    [600, 0.47, [0.7886, 0.5812, -0.1623], 16.7],
    [800, 0.11, [1.0587, 0.9141, 0.1704], 3.9],
  ],
};

const CONCRETE: Specimen = {
  label: "concrete",
  description: "A bar of SILCONC_EN 100 mm long and 1000 mm2 in section, fc 20 MPa",
  material: { name: "SILCONC_EN", rows: [[0.2, 20e6, 0]] },
  side: Math.sqrt(1e-3),
  strength: 20000,
  rows: [
    [20, 1, [-0.0334, -0.1035, -0.1763], 20],
    [200, 0.95, [0.107, -0.0474, -0.2075], 19],
    [400, 0.75, [0.3557, 0.075, -0.216], 15],
    [600, 0.45, [0.6851, -0.0167, -0.7442], 9],
    [800, 0.15, [1.0663, 0.3645, -0.363], 3],
  ],
};

/** The bar is held straight. It is hot at 1 s, and then gains `force` in compression every second. */
function compressed({ material, side }: Specimen, celsius: number, force: number, until = 2): SolvedFrame {
  const { deck, frame } = barOf(2, material, 0.1, 1, { steps: 10 * until, until });
  frame.block(1, ALL[2]);
  frame.block(2, [1, 2]);
  nodeLoads(deck, "load.fct", { 2: [-force, 0, 0] });
  return solve(deck, {
    "s.TEM": rectangleTem(side, side, { rows: 4, history: { 1: () => celsius, 3: () => celsius } }),
    "load.fct": "0 0\n1 0\n3 2",
  });
}

const millimetres = ({ last }: SolvedFrame): number => 1000 * (last?.displacements?.[1][0] ?? NaN);

function example(number: number, title: string, statement: string, figures: () => Figure[]): VerificationCase {
  const source = `${annexCC(number)}. ${TOLERANCE_RECALLED}`;
  return { name: `DIN ${number}: ${title}`, statement, source, certainty: "recomputed", solve: figures };
}

const loaded = (specimen: Specimen): VerificationCase =>
  example(
    5,
    `${specimen.label}, heated and loaded`,
    `${specimen.description}, is heated evenly and compressed to a share of its strength at that temperature. The figures are its change of length.`,
    () =>
      specimen.rows.flatMap(([celsius, left, lengths]) =>
        LOAD_SHARES.map((share, index) => {
          const computed = millimetres(compressed(specimen, celsius, share * left * specimen.strength));
          return relative(`${celsius} C, ${share} of the strength`, "mm", lengths[index], computed, 0.03);
        }),
      ),
  );

const capacity = (specimen: Specimen): VerificationCase =>
  example(
    6,
    `capacity of ${specimen.label}`,
    `${specimen.description}, is heated evenly and compressed until it fails.`,
    () =>
      specimen.rows.map(([celsius, , , expected]) => ({
        quantity: `${celsius} C`,
        unit: "kN",
        expected,
        computed: expected * ((compressed(specimen, celsius, 1000 * expected, 3).report.endTime ?? NaN) - 1),
        tolerance: Math.min(0.5, 0.03 * expected),
      })),
  );

function restrained(temperature: (y: number) => number): { N: number; Mz: number } {
  const { deck, frame } = barOf(2, steel(650e6), 1, 2, { steps: 10 });
  for (const node of [1, 2]) frame.block(node, ALL[2]);
  const { N = NaN, Mz = NaN } =
    solve(deck, rectangleTem(0.1, 0.1, { history: { 1: temperature } })).last?.beamForces?.[0][0] ?? {};
  return { N: N / 1000, Mz: Mz / 1000 };
}

export const DIN_BARS: readonly VerificationCase[] = [
  example(
    4,
    "expansion of steel",
    "A free steel bar 100 mm long is heated evenly from 20 C. The figures are its change of length.",
    () =>
      [
        [100, 0.09984],
        [300, 0.37184],
        [500, 0.67584],
        [600, 0.83984],
        [700, 1.01184],
        [900, 1.18],
      ].map(([celsius, expected]) => ({
        quantity: `${celsius} C`,
        unit: "mm",
        expected,
        computed: millimetres(compressed(STEEL, celsius, 0)),
        tolerance: celsius <= 300 ? 0.05 : 0.01 * expected,
      })),
  ),
  ...[STEEL, CONCRETE].map(loaded),
  ...[STEEL, CONCRETE].map(capacity),
  example(
    7,
    "restraint",
    "A steel bar 1 m long and 100 mm square, fy 650 MPa, fixed at both ends. It is at 120 C throughout, or from 20 C at the top to 220 C at the bottom.",
    () => {
      const [even, graded] = [restrained(() => 120), restrained((y) => 120 - 2000 * y)];
      return [
        relative("Even: N", "kN", -2585, even.N, 0.01),
        { quantity: "Even: M", unit: "kN.m", expected: 0, computed: even.Mz, tolerance: 0.001 },
        relative("Graded: N", "kN", -2511, graded.N, 0.01),
        relative("Graded: M", "kN.m", -40.3, graded.Mz, 0.01),
      ];
    },
  ),
];
