import { demand } from "./material.ts";

/** By the number of supported sides: an outstand has 3, an internal plate 4. */
const PLATES: Readonly<
  Record<number, { buckling: number; shift: number; grade: number; power: number; offset: number }>
> = {
  3: { buckling: 0.43, shift: 1.1, grade: 0.52, power: 1.2, offset: 0.188 },
  4: { buckling: 4, shift: 0.9, grade: 0.26, power: 1.5, offset: 0.22 },
};

/**
 * The share of its strength that a steel plate in uniform compression keeps in fire, from an effective-width rule.
 * It stands in for the k_sl of SAFIR's STEELSL, whose equations are not available. The rule is recalled from
 * Couto et al. (2015) and has not been checked against that paper.
 */
export function slenderPlateFactor(widthOverThickness: number, supportedSides: number, yieldStrength: number): number {
  const plate = PLATES[supportedSides];
  demand(plate !== undefined, `the number of supported sides must be 3 or 4, not ${supportedSides}`);
  demand(widthOverThickness >= 0, "the slenderness cannot be negative");
  demand(widthOverThickness <= 1e6, `the slenderness is c/t, and ${widthOverThickness} is far too high for that`);
  const epsilon = Math.sqrt(235e6 / yieldStrength);
  const slenderness = widthOverThickness / (28.4 * epsilon * Math.sqrt(plate.buckling));
  const x = Math.max(0, slenderness + plate.shift - plate.grade / epsilon) ** plate.power;
  // The formula turns down again for very stocky plates, left of its peak; they keep all their strength.
  return x <= 2 * plate.offset ? 1 : Math.min(1, (x - plate.offset) / x ** 2);
}
