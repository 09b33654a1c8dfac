import { CELSIUS } from "./material.ts";

/** What differs between one concrete and another. */
export interface ConcreteMix {
  celsius: readonly number[];
  /** Relative to 20 C. */
  strength: readonly number[];
  thermalStrain(celsius: number): number;
  highStrength?: boolean;
}

/** EN 1992-1-2 §3.3.1. Its constant is replaced by the one that gives exactly 0 at 20 C, less than 2e-7 away. */
const expansion =
  (linear: number, cubic: number, most: number) =>
  (celsius: number): number =>
    Math.min(most, linear * (celsius - 20) + cubic * (celsius ** 3 - 20 ** 3));

// EN 1992-1-2 Table 3.1
export const SILICEOUS: ConcreteMix = {
  celsius: CELSIUS,
  strength: [1, 1, 0.95, 0.85, 0.75, 0.6, 0.45, 0.3, 0.15, 0.08, 0.04, 0.01, 0],
  thermalStrain: expansion(9e-6, 2.3e-11, 14e-3),
};
export const CALCAREOUS: ConcreteMix = {
  celsius: CELSIUS,
  strength: [1, 1, 0.97, 0.91, 0.85, 0.74, 0.6, 0.43, 0.27, 0.15, 0.06, 0.02, 0],
  thermalStrain: expansion(6e-6, 1.4e-11, 12e-3),
};

/** EN 1992-1-2 Table 6.1N, by class. */
const HIGH_STRENGTH = {
  1: {
    celsius: [50, 100, 250, 300, 400, 800, 900, 1000, 1100, 1200],
    strength: [1, 0.9, 0.9, 0.85, 0.75, 0.15, 0.08, 0.04, 0.01, 0],
  },
  2: { celsius: [50, 100, 400, 800, 1200], strength: [1, 0.75, 0.75, 0.15, 0] },
  3: {
    celsius: [50, 100, 300, 400, 500, 800, 900, 1000, 1100, 1200],
    strength: [1, 0.75, 0.65, 0.45, 0.3, 0.15, 0.08, 0.04, 0.01, 0],
  },
};

export function highStrength({ thermalStrain }: ConcreteMix, grade: 1 | 2 | 3): ConcreteMix {
  return { ...HIGH_STRENGTH[grade], thermalStrain, highStrength: true };
}
