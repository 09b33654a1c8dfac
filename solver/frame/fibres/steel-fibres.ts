import { FALL, PLASTIC_STATE_SIZE } from "../../materials/plastic-law.ts";
import { ELLIPSE_SIZE, YIELD_STRAIN } from "../../materials/steel.ts";
import type { Section } from "./section.ts";

/**
 * The law of carbon steel once more, on flat arrays and with no calls: most of a frame's time is spent here.
 * `PlasticLaw.respond` is the reference, and a test holds the two together.
 * The state of the fibre `order[at]` is the `at`-th. Returns whether a fibre is on its falling branch, or past it.
 */
export function applyEllipses(
  ellipses: Float64Array,
  { strains, stresses, slopes }: Section["work"],
  order: Int32Array,
  worked: number,
  old: Float64Array,
  next: Float64Array,
  leastSlope: number,
): boolean {
  const size = ELLIPSE_SIZE,
    stateSize = PLASTIC_STATE_SIZE,
    yieldStrain = YIELD_STRAIN,
    fall = FALL;
  let tearing = false;
  for (let at = 0; at < worked; at++) {
    const i = order[at];
    const k = size * i;
    const state = stateSize * at;
    const modulus = ellipses[k];
    const plastic = old[state];
    const elastic = strains[i] - plastic;
    const side = elastic >= 0 ? 0 : 1;
    const sign = 1 - 2 * side;
    const gathered = old[state + 1 + side];
    const along = sign * elastic + gathered;
    const trial = sign * elastic * modulus;
    const factor = ellipses[k + 8 + side];
    let flow = 0;
    let softer = 0;
    if (along > factor * ellipses[k + 2]) {
      const toPlateau = yieldStrain - along * ellipses[k + 10 + side];
      const bOverA = ellipses[k + 4];
      let most = 0;
      let slope = 0;
      if (toPlateau > 0 && bOverA > 0) {
        const root = Math.sqrt(Math.abs(ellipses[k + 3] - toPlateau * toPlateau)) + 1e-150;
        most = factor * (ellipses[k + 5] + bOverA * root);
        slope = (bOverA * toPlateau) / root;
      } else {
        const left = Math.min(1, Math.max(0, (ellipses[k + 7] + fall - along) / fall));
        most = factor * ellipses[k + 6] * left;
        if (left < 1 && most < trial) tearing = true;
      }
      if (most < trial) {
        flow = (trial - most) * ellipses[k + 1];
        softer = Math.max(slope, leastSlope * modulus) - modulus;
      }
    }
    const moved = plastic + sign * flow;
    next[state] = moved;
    next[state + 1 + side] = gathered + flow;
    next[state + 2 - side] = old[state + 2 - side];
    stresses[at] = -modulus * moved;
    slopes[at] = softer;
  }
  return tearing;
}
