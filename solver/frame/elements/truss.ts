import { norm, type Vec3, vec3 } from "../../linalg/space.ts";
import type { Section } from "../fibres/section.ts";
import { SectionPoint } from "../fibres/section-point.ts";
import { chordOf } from "./chord.ts";
import type { FrameElement, Pose } from "./element.ts";

/** A corotational bar. It stays straight, so it cannot buckle between its ends. */
export class Truss implements FrameElement {
  readonly size: number;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly points: readonly [SectionPoint];

  constructor(
    private readonly initial: Vec3,
    section: Section,
    private readonly dimension: 2 | 3,
  ) {
    this.size = 2 * dimension;
    this.force = new Float64Array(this.size);
    this.tangent = new Float64Array(this.size ** 2);
    this.points = [new SectionPoint(section, 1)];
  }

  get axialForce(): number {
    return this.points[0].forces[0];
  }

  respond({ values }: Pose, elastic: boolean): void {
    const { dimension, size } = this;
    const [point] = this.points;
    const initialLength = norm(this.initial);
    const { direction, length, elongation } = chordOf(
      this.initial,
      vec3(values, 0, dimension),
      vec3(values, dimension, dimension),
    );
    point.strains[0] = elongation / initialLength;
    point.respond(elastic);
    const sign = (dof: number): number => (dof < dimension ? -1 : 1);
    for (let i = 0; i < size; i++) {
      this.force[i] = sign(i) * this.axialForce * direction[i % dimension];
      for (let j = 0; j < size; j++) {
        const along = direction[i % dimension] * direction[j % dimension];
        const across = (i % dimension === j % dimension ? 1 : 0) - along;
        this.tangent[i * size + j] =
          sign(i) * sign(j) * ((point.tangent[0] / initialLength) * along + (this.axialForce / length) * across);
      }
    }
  }

  commit(): void {
    this.points[0].commit();
  }
}
