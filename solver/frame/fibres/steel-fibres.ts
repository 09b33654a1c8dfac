import type { Kernels, Lease } from "../../kernels/kernels.ts";
import type { UniaxialLaw } from "../../materials/material.ts";
import { FALL, PLASTIC_STATE_SIZE } from "../../materials/plastic-law.ts";
import { ELLIPSE_SIZE, YIELD_STRAIN } from "../../materials/steel.ts";

/** For each fibre: its law's constants, its free strain, its area, and four levers. */
const CONSTANTS = ELLIPSE_SIZE + 6;
const FORCES = 5;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** What `SteelFibres.add` reports, as bits: a fibre has flowed; one is on its falling branch, or past it. */
export const [FLOWED, TORN] = [1, 2];

/** A section of carbon steel as the vector kernel takes it: in pairs of fibres, with an odd one beside an empty one. */
export class SteelFibres {
  /** Numbers in the state of one Gauss point. */
  readonly stateSize: number;
  private readonly pairs: number;
  private readonly constants: Float64Array;
  private readonly ofFibre = new Float64Array(CONSTANTS);
  private lease: Lease | undefined;
  /** The state that the kernel works on. */
  private state: Float64Array = new Float64Array(0);
  private changed = true;

  constructor(
    private readonly kernels: Kernels,
    count: number,
  ) {
    this.pairs = Math.ceil(count / 2);
    this.stateSize = 2 * this.pairs * PLASTIC_STATE_SIZE;
    this.constants = new Float64Array(2 * this.pairs * CONSTANTS);
  }

  /** `levers` has five for each fibre, the first of which is 1. */
  set(fibre: number, law: UniaxialLaw, freeStrain: number, area: number, levers: Float64Array): void {
    const { ofFibre, constants } = this;
    law.packEllipse?.(ofFibre, 0);
    ofFibre[ELLIPSE_SIZE] = freeStrain;
    ofFibre[ELLIPSE_SIZE + 1] = area;
    for (let k = 1; k < FORCES; k++) ofFibre[ELLIPSE_SIZE + 1 + k] = levers[FORCES * fibre + k];
    const first = (fibre >> 1) * 2 * CONSTANTS + (fibre & 1);
    for (let k = 0; k < CONSTANTS; k++) constants[first + 2 * k] = ofFibre[k];
    this.changed = true;
  }

  /** Adds the effect of plastic strain to a linear section's forces and tangent. An empty `old` has no plastic strain. */
  add(
    { strains, forces, tangent }: Record<"strains" | "forces" | "tangent", Float64Array>,
    old: Float64Array,
    mayFlow: boolean,
    leastSlope: number,
  ): number {
    const at = this.load();
    if (old.length > 0) this.state.set(old);
    else this.state.fill(0);
    const size = forces.length;
    const outcome = this.kernels.exports.steel(
      BYTES * at,
      this.state.byteOffset,
      this.pairs,
      size === FORCES ? 1 : 0,
      mayFlow ? 1 : 0,
      strains[0],
      strains[1],
      strains[2],
      strains[3],
      strains[4],
      YIELD_STRAIN,
      FALL,
      leastSlope,
    );
    const sums = this.kernels.heap;
    for (let row = 0, sum = FORCES; row < size; sum += FORCES - row++) {
      forces[row] += sums[2 * row] + sums[2 * row + 1];
      for (let column = row, lane = 2 * sum; column < size; column++, lane += 2)
        tangent[size * column + row] = tangent[size * row + column] += sums[lane] + sums[lane + 1];
    }
    return outcome;
  }

  /** Copies out the state that the last `add` has left. */
  save(next: Float64Array): void {
    next.set(this.state);
  }

  /** Returns where the constants lie in the kernels' memory. */
  private load(): number {
    const { kernels, constants } = this;
    if (!kernels.holds(this.lease)) {
      this.lease = kernels.lease(constants.length + this.stateSize);
      this.changed = true;
    }
    const { at } = this.lease;
    // A view loses its length when the memory grows.
    if (this.changed || this.state.length === 0) {
      kernels.heap.set(constants, at);
      this.state = kernels.heap.subarray(at + constants.length, at + constants.length + this.stateSize);
      this.changed = false;
    }
    return at;
  }
}
