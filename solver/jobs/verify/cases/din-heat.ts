import {
  constant,
  FALLING_CONDUCTIVITY,
  filledTube,
  sectionDeck,
  squareDeck,
  steady,
  type Temperatures,
  THREE_HOURS,
  temperaturesOf,
} from "../models/heat.ts";
import { grid } from "../models/sections.ts";
import type { Figure, VerificationCase } from "./case.ts";

export const annexCC = (example: number): string => `DIN EN 1991-1-2/NA, Annex CC, example ${example}`;
export const TOLERANCE_RECALLED = "The tolerance is recalled";

/** The annex asks for both 1 % and 5 K. */
function atOrigin(place: string, at: Temperatures, minutes: readonly number[], published: readonly number[]): Figure[] {
  return published.map((expected, index) => ({
    quantity: `${place} at ${minutes[index]} min`,
    unit: "C",
    expected,
    computed: at([0, 0], 60 * minutes[index]),
    tolerance: Math.min(5, 0.01 * expected),
  }));
}

const HALF_HOURS = [30, 60, 90, 120, 150, 180];

export const DIN_HEAT: readonly VerificationCase[] = [
  {
    name: "DIN 1: a slab that cools",
    statement:
      "A 1 m slab (k 1 W/mK, c 1 J/kgK, 1000 kg/m3) from 1000 C. One face has h 1 W/m2K to 0 C; the other is adiabatic.",
    source: `${annexCC(1)}. ${TOLERANCE_RECALLED}`,
    certainty: "recomputed",
    solve() {
      const heating = { materials: [constant(1, 1, 1000, [1, 0])], initial: 1000, step: 5, printStep: 60, until: 1800 };
      const at = temperaturesOf(sectionDeck(grid(1, 1, 20, 1), "F0", (y) => y === 1, heating));
      return atOrigin(
        "Adiabatic face",
        at,
        [1, 5, 10, 15, 20, 25, 30],
        [999.3, 891.8, 717.7, 574.9, 460.4, 368.7, 295.3],
      );
    },
  },
  {
    name: "DIN 2: a square that is heated",
    statement:
      "A 0.2 m square (c 1000 J/kgK, 2400 kg/m3; k 1.5, 0.7 and 0.5 W/mK at 0, 200 and 1000 C) from 0 C, in a gas at 1000 C; h 10 W/m2K, emissivity 0.8. Not judged: a separate converged calculation also lies up to 6 K from the recalled figures.",
    source: annexCC(2),
    certainty: "recalled",
    solve() {
      const deck = squareDeck(0.1, "gas.fct", { ...THREE_HOURS, materials: [FALLING_CONDUCTIVITY], initial: 0 });
      return atOrigin(
        "Centre",
        temperaturesOf(deck, { "gas.fct": steady(1000) }),
        HALF_HOURS,
        [36.9, 137.4, 244.6, 361.1, 466.2, 554.8],
      ).map(({ tolerance: _, ...figure }) => figure);
    },
  },
  {
    name: "DIN 3: a filled steel tube",
    statement:
      "A 0.2 m square (k 0.05 W/mK, c 1000 J/kgK, 50 kg/m3) in 0.5 mm of EN 1993-1-2 steel, from 0 C in a gas at 1000 C; h 10 W/m2K, emissivity 0.8. The annex allows 1 % and 5 K. At 60 min fireframe meets the first and misses the second. The published figure is in doubt: finer meshes and steps converge to 722.8 C, and SFPE 9, which is nearly the same problem, publishes 723 C.",
    source: annexCC(3),
    certainty: "second-hand",
    solve: () =>
      atOrigin(
        "Centre",
        filledTube({ name: "STEELEC3EN", rows: [[10, 10, 0.8]] }),
        HALF_HOURS,
        [340.5, 717.1, 881.6, 950.6, 979.3, 991.7],
      ).map((figure) =>
        figure.quantity.endsWith(" 60 min") ? { ...figure, knownMissUpTo: 0.01 * figure.expected } : figure,
      ),
  },
];
