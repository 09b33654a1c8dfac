import { CELSIUS } from "./material.ts";

/** EN 1993-1-2 Table C.1, at 20 C, 100 C and each hundred up to 1200 C. */
export interface StainlessGrade {
  /** Relative to 20 C. */
  proofStrength: readonly number[];
  tensileStrength: readonly number[];
  /** The slope at the proof strength, over the cold modulus. */
  slope: readonly number[];
  ultimateStrain: readonly number[];
}

export const MODULUS = [1, 0.96, 0.92, 0.88, 0.84, 0.8, 0.76, 0.71, 0.63, 0.45, 0.2, 0.1, 0];

/** The last value holds to the end of the table. */
const held = (...values: number[]): number[] => CELSIUS.map((_, row) => values[Math.min(row, values.length - 1)]);

const MOLYBDENUM: StainlessGrade = {
  proofStrength: [1, 0.88, 0.76, 0.71, 0.66, 0.63, 0.61, 0.51, 0.4, 0.19, 0.1, 0.05, 0],
  tensileStrength: [1, 0.93, 0.87, 0.84, 0.83, 0.79, 0.72, 0.55, 0.34, 0.18, 0.09, 0.04, 0],
  slope: held(0.05, 0.049, 0.047, 0.045, 0.03, 0.025, 0.02),
  ultimateStrain: held(0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.3, 0.2),
};

export const STAINLESS_GRADES: Readonly<Record<string, StainlessGrade>> = {
  "1.4301": {
    proofStrength: [1, 0.82, 0.68, 0.64, 0.6, 0.54, 0.49, 0.4, 0.27, 0.14, 0.06, 0.03, 0],
    tensileStrength: [1, 0.87, 0.77, 0.73, 0.72, 0.67, 0.58, 0.43, 0.27, 0.15, 0.07, 0.03, 0],
    slope: held(0.11, 0.05, 0.02),
    ultimateStrain: held(0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.35, 0.3, 0.2),
  },
  "1.4401": MOLYBDENUM,
  "1.4404": MOLYBDENUM,
  "1.4571": {
    proofStrength: [1, 0.89, 0.83, 0.77, 0.72, 0.69, 0.66, 0.59, 0.5, 0.28, 0.15, 0.075, 0],
    tensileStrength: [1, 0.88, 0.81, 0.8, 0.8, 0.77, 0.71, 0.57, 0.38, 0.22, 0.11, 0.055, 0],
    slope: held(0.06, 0.06, 0.05, 0.04, 0.03, 0.025, 0.02),
    ultimateStrain: held(0.4, 0.4, 0.4, 0.4, 0.4, 0.4, 0.35, 0.3, 0.2),
  },
  "1.4003": {
    proofStrength: [1, 1, 1, 0.98, 0.91, 0.8, 0.45, 0.19, 0.13, 0.1, 0.07, 0.035, 0],
    tensileStrength: [1, 0.94, 0.88, 0.86, 0.83, 0.81, 0.42, 0.21, 0.12, 0.11, 0.09, 0.045, 0],
    slope: held(0.055, 0.03),
    ultimateStrain: held(0.2, 0.2, 0.2, 0.2, 0.15),
  },
  "1.4462": {
    proofStrength: [1, 0.91, 0.8, 0.75, 0.72, 0.65, 0.56, 0.37, 0.26, 0.1, 0.03, 0.015, 0],
    tensileStrength: [1, 0.93, 0.85, 0.83, 0.82, 0.71, 0.57, 0.38, 0.29, 0.12, 0.04, 0.02, 0],
    slope: held(0.1, 0.07, 0.037, 0.035, 0.03, 0.03, 0.025),
    ultimateStrain: held(0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.15),
  },
};
