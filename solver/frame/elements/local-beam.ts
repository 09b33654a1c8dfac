import { addCongruent, addTransposed } from "../../linalg/dense.ts";
import { GAUSS } from "../../linalg/gauss.ts";
import type { Section, StrainCount } from "../fibres/section.ts";
import { SectionPoint } from "../fibres/section-point.ts";
import type { LinearForm, QuadraticForm } from "./quadratic-form.ts";

/** The slope of a cubic deflection at `xi`, from the two end slopes; and its derivative along the beam. */
export function bending(
  xi: number,
  length: number,
  start: number,
  end: number,
): { slope: LinearForm; curvature: LinearForm } {
  return {
    slope: [
      [start, 1 - 4 * xi + 3 * xi * xi],
      [end, 3 * xi * xi - 2 * xi],
    ],
    curvature: [
      [start, (6 * xi - 4) / length],
      [end, (6 * xi - 2) / length],
    ],
  };
}

/** The axial strain from the elongation and from the middle node, whose displacement is a parabola. */
export function stretching(xi: number, length: number, elongation: number, middle: number): LinearForm {
  return [
    [elongation, 1 / length],
    [middle, (4 - 8 * xi) / length],
  ];
}

/** Adds the mean of half the squared slope. Its mean, not its local value, so that bending does not lock. */
export function addBowing(axial: QuadraticForm, start: number, end: number): QuadraticForm {
  for (const { position, weight } of GAUSS[3]) {
    const { slope } = bending(position, 1, start, end);
    axial.plus(weight / 2, slope, slope);
  }
  return axial;
}

/** What a load that runs linearly from `a` to `b` does to a beam of this length. */
export const linearLoad = {
  /** The forces at the start and the end of a simply supported span. */
  shares: (length: number, a: number, b: number): [number, number] => [
    (length * (2 * a + b)) / 6,
    (length * (a + 2 * b)) / 6,
  ],
  /** The work on unit end slopes. */
  endMoments: (length: number, a: number, b: number): [number, number] => [
    length ** 2 * (a / 20 + b / 30),
    -(length ** 2) * (a / 30 + b / 20),
  ],
  /** The work of an axial load on the middle node. */
  onMiddle: (length: number, a: number, b: number): number => (length * (a + b)) / 3,
  /** The shear force at `xi` in a simply supported span. */
  shear: (length: number, a: number, b: number, xi: number): number =>
    length * ((2 * a + b) / 6 - a * xi - ((b - a) * xi * xi) / 2),
};

/** A beam in the frame that follows it: small local deformations in, the forces that work on them out. */
export class LocalBeam {
  readonly deformation: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  readonly points: SectionPoint[];
  readonly positions: readonly number[];
  private readonly stations: { length: number; point: SectionPoint; strains: readonly QuadraticForm[] }[];
  private readonly gradients: Float64Array;
  private readonly weighted: { forces: Float64Array; tangent: Float64Array };

  constructor(
    private readonly size: number,
    section: Section,
    length: number,
    gaussPoints: number,
    strainsAt: (xi: number) => readonly QuadraticForm[],
  ) {
    this.deformation = new Float64Array(size);
    this.force = new Float64Array(size);
    this.tangent = new Float64Array(size * size);
    this.positions = GAUSS[gaussPoints].map(({ position }) => position);
    this.stations = GAUSS[gaussPoints].map(({ position, weight }) => {
      const strains = strainsAt(position);
      return { length: weight * length, point: new SectionPoint(section, strains.length as StrainCount), strains };
    });
    this.points = this.stations.map(({ point }) => point);
    const count = this.points[0].size;
    this.gradients = new Float64Array(count * size);
    this.weighted = { forces: new Float64Array(count), tangent: new Float64Array(count * count) };
  }

  respond(elastic: boolean): void {
    const { size, gradients, weighted } = this;
    this.force.fill(0);
    this.tangent.fill(0);
    for (const { length, point, strains } of this.stations) {
      for (let k = 0; k < point.size; k++)
        point.strains[k] = strains[k].evaluate(this.deformation, gradients, k * size);
      point.respond(elastic);
      for (let k = 0; k < point.size; k++) {
        weighted.forces[k] = length * point.forces[k];
        strains[k].addHessian(this.tangent, weighted.forces[k]);
      }
      for (let at = 0; at < point.tangent.length; at++) weighted.tangent[at] = length * point.tangent[at];
      addTransposed(this.force, gradients, weighted.forces, point.size, size);
      addCongruent(this.tangent, gradients, weighted.tangent, point.size, size);
    }
  }

  /** Adds the energy `stiffness` strain^2 / 2 of a strain that stays elastic. */
  addSpring(strain: QuadraticForm, stiffness: number): void {
    const { size, gradients } = this;
    const force = stiffness * strain.evaluate(this.deformation, gradients, 0);
    strain.addHessian(this.tangent, force);
    for (let i = 0; i < size; i++) {
      this.force[i] += force * gradients[i];
      for (let j = 0; j < size; j++) this.tangent[i * size + j] += stiffness * gradients[i] * gradients[j];
    }
  }

  commit(): void {
    for (const point of this.points) point.commit();
  }
}
