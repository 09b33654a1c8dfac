import { addCongruent, addTransposed } from "../../linalg/dense.ts";
import { inner, norm, type Vec3, vec3 } from "../../linalg/space.ts";
import type { Section } from "../fibres/section.ts";
import { chordOf } from "./chord.ts";
import { CorotationalBeam } from "./corotational-beam.ts";
import type { BeamForces, Pose } from "./element.ts";
import { addBowing, bending, LocalBeam, linearLoad, stretching } from "./local-beam.ts";
import { QuadraticForm } from "./quadratic-form.ts";

// Local degrees of freedom
const [ELONGATION, START, END, MIDDLE] = [0, 1, 2, 3];
const LOCAL = 4;
const SIZE = 7;

const withinHalfTurn = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/** The three-node corotational Bernoulli beam in the plane. */
export class PlaneBeam extends CorotationalBeam {
  private readonly transformation = new Float64Array(LOCAL * SIZE);
  private length = 0;
  private transverseLoad: [number, number] = [0, 0];

  constructor(initial: Vec3, section: Section, gaussPoints: number) {
    const length = norm(initial);
    const local = new LocalBeam(LOCAL, section, length, gaussPoints, (xi) => [
      addBowing(new QuadraticForm(LOCAL, stretching(xi, length, ELONGATION, MIDDLE)), START, END),
      new QuadraticForm(LOCAL, bending(xi, length, START, END).curvature),
    ]);
    super(SIZE, initial, local);
  }

  respond({ values }: Pose, elastic: boolean): void {
    const { local, initial, initialLength, force, tangent, transformation } = this;
    const { direction, length, elongation } = chordOf(initial, vec3(values, 0, 2), vec3(values, 3, 2));
    const [c, s] = direction;
    const turn = Math.atan2(initial[0] * s - initial[1] * c, inner(initial, direction));
    // Both ends shed the same whole turns, so that one end cannot gain a turn on the other unnoticed.
    const start = withinHalfTurn(values[2] - turn);
    local.deformation.set([elongation, start, start + values[5] - values[2], values[6]]);
    local.respond(elastic);

    const [a, b] = this.load;
    this.length = length;
    this.transverseLoad = [c * a[1] - s * a[0], c * b[1] - s * b[0]];
    const endMoments = linearLoad.endMoments(initialLength, ...this.transverseLoad);
    local.force[START] -= endMoments[0];
    local.force[END] -= endMoments[1];
    local.force[MIDDLE] -= linearLoad.onMiddle(initialLength, inner(a, direction), inner(b, direction));

    const along = [-c, -s, 0, c, s, 0, 0]; // the change of the length
    const normal = [s, -c, 0, -s, c, 0, 0]; // the turn of the chord, times the length
    for (let j = 0; j < SIZE; j++) {
      transformation[ELONGATION * SIZE + j] = along[j];
      transformation[START * SIZE + j] = transformation[END * SIZE + j] = -normal[j] / length;
    }
    transformation[START * SIZE + 2] = transformation[END * SIZE + 5] = transformation[MIDDLE * SIZE + 6] = 1;

    force.fill(0);
    addTransposed(force, transformation, local.force, LOCAL, SIZE);
    for (let axis = 0; axis < 2; axis++) {
      const shares = linearLoad.shares(initialLength, a[axis], b[axis]);
      force[axis] -= shares[0];
      force[3 + axis] -= shares[1];
    }
    const tension = local.force[ELONGATION] / length;
    const shear = (local.force[START] + local.force[END]) / length ** 2;
    for (let i = 0; i < SIZE; i++) {
      for (let j = 0; j < SIZE; j++)
        tangent[i * SIZE + j] = tension * normal[i] * normal[j] + shear * (along[i] * normal[j] + normal[i] * along[j]);
    }
    addCongruent(tangent, transformation, local.tangent, LOCAL, SIZE);
  }

  sectionForces(): BeamForces[] {
    const { force, positions } = this.local;
    return this.points.map(({ forces }, index) => ({
      N: forces[0],
      Vy:
        linearLoad.shear(this.initialLength, ...this.transverseLoad, positions[index]) -
        (force[START] + force[END]) / this.length,
      Mz: forces[1],
    }));
  }
}
