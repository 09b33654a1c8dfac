import { interpolate } from "../linalg/interpolate.ts";
import { CELSIUS } from "./material.ts";

/** How a kind of steel changes with temperature. The three lists are relative to 20 C, and end at zero. */
export interface SteelGrade {
  celsius: readonly number[];
  yieldStrength: readonly number[];
  proportionalLimit: readonly number[];
  modulus: readonly number[];
  /** The strain where the plateau ends. */
  limitStrain(celsius: number): number;
  thermalStrain(celsius: number): number;
  /** Its strength comes from cold work, which heat undoes for good. */
  coldWorked?: boolean;
}

/** Free thermal strain of carbon steel, EN 1993-1-2 §3.4.1.1. */
function thermalStrain(celsius: number): number {
  if (celsius < 750) return (celsius - 20) * (1.2e-5 + 0.4e-8 * (celsius + 20)); // factored, to be exactly 0 at 20 C
  if (celsius <= 860) return 1.1e-2; // the phase change absorbs the expansion
  return 2e-5 * celsius - 6.2e-3;
}

/** EN 1993-1-2 Table 3.1 */
export const STRUCTURAL: SteelGrade = {
  celsius: CELSIUS,
  yieldStrength: [1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0],
  proportionalLimit: [1, 1, 0.807, 0.613, 0.42, 0.36, 0.18, 0.075, 0.05, 0.0375, 0.025, 0.0125, 0],
  modulus: [1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0],
  limitStrain: () => 0.15,
  thermalStrain,
};

/** EN 1992-1-2 Table 3.2a, class N, by SAFIR's words for how a bar is made. */
export const REINFORCING: Readonly<Record<string, SteelGrade>> = {
  HOTROLLED: {
    ...STRUCTURAL,
    proportionalLimit: [1, 1, 0.81, 0.61, 0.42, 0.36, 0.18, 0.07, 0.05, 0.04, 0.02, 0.01, 0],
    modulus: [1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.07, 0.04, 0.02, 0],
  },
  COLDFORMED: {
    ...STRUCTURAL,
    yieldStrength: [1, 1, 1, 1, 0.94, 0.67, 0.4, 0.12, 0.11, 0.08, 0.05, 0.03, 0],
    proportionalLimit: [1, 0.96, 0.92, 0.81, 0.63, 0.44, 0.26, 0.08, 0.06, 0.05, 0.03, 0.02, 0],
    modulus: [1, 1, 0.87, 0.72, 0.56, 0.4, 0.24, 0.08, 0.06, 0.05, 0.03, 0.02, 0],
    coldWorked: true,
  },
};

/** Where a bar's plateau ends, by its ductility class: EN 1992-1-2 Figure 3.3. */
export const DUCTILITY: Readonly<Record<string, number>> = { CLASS_A: 0.05, CLASS_B: 0.15, CLASS_C: 0.15 };

/** EN 1992-1-2 Table 3.3 and §3.4: cold-worked wires and strands, class B. */
export const PRESTRESSING: SteelGrade = {
  celsius: CELSIUS.slice(0, 11),
  yieldStrength: [1, 0.99, 0.87, 0.72, 0.46, 0.22, 0.1, 0.08, 0.05, 0.03, 0],
  proportionalLimit: [1, 0.68, 0.51, 0.32, 0.13, 0.07, 0.05, 0.03, 0.02, 0.01, 0],
  modulus: [1, 0.98, 0.95, 0.88, 0.81, 0.54, 0.41, 0.1, 0.07, 0.03, 0],
  limitStrain: (celsius) => interpolate([200, 1200], [0.05, 0.1], celsius),
  thermalStrain: (celsius) => (celsius - 20) * (1e-5 + 0.4e-8 * (celsius + 20)),
  coldWorked: true,
};
