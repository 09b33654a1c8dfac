import { inner, vec3 } from "../../linalg/space.ts";
import type { SpringDefinition } from "../definition/problem.ts";
import type { FrameElement, Pose } from "./element.ts";

/** As for fibres: a trace of stiffness keeps the matrix regular while the spring slides. */
const SLIDING_STIFFNESS = 1e-6;

/** An elastic, perfectly plastic spring from a node to the ground. */
export class Spring implements FrameElement {
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly points = [];
  private committedSlip = 0;
  private slip = 0;

  constructor(
    private readonly definition: SpringDefinition,
    readonly size: 2 | 3,
  ) {
    this.force = new Float64Array(size);
    this.tangent = new Float64Array(size * size);
  }

  respond({ values }: Pose, elastic: boolean): void {
    const { size } = this;
    const { direction, stiffness, initialForce, lowerLimit, upperLimit } = this.definition;
    const trial = initialForce + stiffness * (inner(direction, vec3(values, 0, size)) - this.committedSlip);
    const force = elastic ? trial : Math.min(upperLimit, Math.max(lowerLimit, trial));
    this.slip = this.committedSlip + (trial - force) / stiffness;
    const slope = force === trial ? stiffness : SLIDING_STIFFNESS * stiffness;
    for (let i = 0; i < size; i++) {
      this.force[i] = force * direction[i];
      for (let j = 0; j < size; j++) this.tangent[i * size + j] = slope * direction[i] * direction[j];
    }
  }

  commit(): void {
    this.committedSlip = this.slip;
  }
}
