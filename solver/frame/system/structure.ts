import { Ldl } from "../../linalg/ldl.ts";
import { Pattern } from "../../linalg/pattern.ts";
import { rotationMatrix } from "../../linalg/rotation.ts";
import { add, IDENTITY, type Mat3, multiply, norm, scale, subtract, type Vec3, vec3 } from "../../linalg/space.ts";
import { addScaled } from "../../linalg/vector.ts";
import { beamAxes, beamChord, memberEnds, modelSize } from "../definition/geometry.ts";
import type { FrameProblem } from "../definition/problem.ts";
import type { Beam, FrameElement, Pose } from "../elements/element.ts";
import { PlaneBeam } from "../elements/plane-beam.ts";
import { ReleasedBeam, slipsOf } from "../elements/released-beam.ts";
import { SpaceBeam } from "../elements/space-beam.ts";
import { Spring } from "../elements/spring.ts";
import { Truss } from "../elements/truss.ts";
import { Section } from "../fibres/section.ts";
import { equationsOf, Scatter } from "./assembly.ts";
import { Constraints } from "./constraints.ts";
import { Dofs } from "./dofs.ts";
import { lumpMasses, type NodeMass } from "./mass.ts";

/** Where the structure is. A state is never changed, so going back to one costs nothing. */
export interface State {
  /** For each degree of freedom. In space, a rotation's entry is only the sum of its spins. */
  readonly values: Float64Array;
  /** For each node. */
  readonly rotations: readonly Mat3[];
}

interface Placed<E extends FrameElement = FrameElement> {
  element: E;
  dofs: number[];
  /** The nodes whose finite rotations it needs. */
  rotating: number[];
}

/** The elements of a frame joined together: its forces and tangent for any state. */
export class Structure {
  readonly dofs: Dofs;
  readonly constraints: Constraints;
  readonly pattern: Pattern;
  /** For the factors of any matrix of that pattern. */
  readonly ldl: Ldl;
  readonly beams: Placed<Beam>[];
  readonly trusses: Placed<Truss>[];
  readonly springs: Placed<Spring>[];
  readonly masses: NodeMass[];
  readonly mass: Float64Array;
  /** m */
  readonly size: number;
  readonly meanLength: number;
  /** For each degree of freedom, what turns its force into newtons. Its inverse turns the movement into metres. */
  readonly toNewtons: Float64Array;
  readonly undeformed: State;

  /** From the last `evaluate`: internal less external force, for each degree of freedom. */
  readonly unbalanced: Float64Array;
  /** The symmetric and skew parts of the tangent. */
  readonly stiffness: Float64Array;
  readonly skew: Float64Array;
  /** The largest force in any element, N. */
  forceScale = 0;

  private readonly sections: Section[];
  private readonly elements: (Placed & { scatter: Scatter; pose: Pose })[];
  /** Of each member: the first degree of freedom of each end, and its length. */
  private readonly chords: { start: number; end: number; length: number }[];
  private readonly nodalLoads: Float64Array[];
  private readonly external: Float64Array;

  constructor(readonly problem: FrameProblem) {
    const { dimension, nodes } = problem;
    const dofs = new Dofs(problem);
    this.dofs = dofs;
    this.sections = problem.sections.map((definition) => new Section(definition, problem));
    const beamDofs = problem.beams.map(({ nodes: [start, middle, end], endStiffness }, index) => [
      ...[start, end, middle].flatMap((node) => dofs.ofNode(node)),
      ...slipsOf(endStiffness).map((at) => dofs.addSlip(index, at)),
    ]);
    this.trusses = problem.trusses.map(({ nodes: [a, b], section }) => ({
      element: new Truss(subtract(nodes[b], nodes[a]), this.sections[section], dimension),
      dofs: [...dofs.ofNode(a, dimension), ...dofs.ofNode(b, dimension)],
      rotating: [],
    }));
    this.springs = problem.springs.map((spring) => ({
      element: new Spring(spring, dimension),
      dofs: dofs.ofNode(spring.node, dimension),
      rotating: [],
    }));
    this.constraints = new Constraints(problem, dofs);
    this.masses = problem.dynamic ? lumpMasses(problem, dofs) : [];

    const coupled = [...beamDofs, ...[...this.trusses, ...this.springs, ...this.masses].map((item) => item.dofs)];
    this.pattern = new Pattern(
      this.constraints.equationCount,
      coupled.map((each) => equationsOf(this.constraints, each)),
    );
    // Before the beams, so that a frame too large to factorise is refused before they fill the memory.
    this.ldl = new Ldl(this.pattern);
    this.beams = problem.beams.map(({ nodes: [start, , end] }, index) => ({
      element: this.beamOf(index),
      dofs: beamDofs[index],
      rotating: dimension === 3 ? [start, end] : [],
    }));
    this.elements = [...this.beams, ...this.trusses, ...this.springs].map((item) => ({
      ...item,
      scatter: new Scatter(this.pattern, this.constraints, item.dofs),
      pose: { values: new Float64Array(item.dofs.length), rotations: [] },
    }));
    this.mass = this.pattern.newValues();
    for (const mass of this.masses) new Scatter(this.pattern, this.constraints, mass.dofs).add(mass.matrix, this.mass);
    this.stiffness = this.pattern.newValues();
    this.skew = this.pattern.newValues();
    this.unbalanced = new Float64Array(dofs.size);
    this.external = new Float64Array(dofs.size);
    this.nodalLoads = problem.loads.map(({ nodal }) => {
      const forces = new Float64Array(dofs.size);
      for (const { node, values } of nodal)
        for (const [dof, value] of values.entries())
          if (value !== 0) forces[dofs.require(node, dof, "a load")] += value;
      return forces;
    });

    this.chords = memberEnds(problem).map(([a, b]) => ({
      start: dofs.require(a, 0, "a member"),
      end: dofs.require(b, 0, "a member"),
      length: norm(subtract(nodes[b], nodes[a])),
    }));
    this.size = modelSize(problem);
    this.meanLength = this.chords.reduce((sum, { length }) => sum + length, 0) / this.chords.length || 1;
    this.toNewtons = Float64Array.from(dofs.all, ({ order }) => this.meanLength ** -order);
    this.undeformed = { values: new Float64Array(dofs.size), rotations: nodes.map(() => IDENTITY) };
  }

  /** Sets the temperatures and loads of this time, or that `share` of them. */
  setTime(seconds: number, share = 1): void {
    for (const section of this.sections) section.heat(seconds, share);
    this.external.fill(0);
    for (const { element } of this.beams) element.load.fill([0, 0, 0]);
    for (const [index, group] of this.problem.loads.entries()) {
      const factor = share * group.factor.at(seconds);
      addScaled(this.external, factor, this.nodalLoads[index]);
      for (const { beam, start, end } of group.distributed) {
        const { load } = this.beams[beam].element;
        load[0] = add(load[0], scale(factor, start));
        load[1] = add(load[1], scale(factor, end));
      }
    }
  }

  moved({ values, rotations }: State, change: Float64Array): State {
    const turned = (rotation: Mat3, node: number): Mat3 => {
      const first = this.dofs.find(node, 3);
      return first === undefined ? rotation : multiply(rotationMatrix(vec3(change, first)), rotation);
    };
    return {
      values: addScaled(values.slice(), 1, change),
      rotations: this.problem.dimension === 3 ? rotations.map(turned) : rotations,
    };
  }

  /** With `linearMove`, every fibre is elastic and the forces are those after that move, to first order. */
  evaluate(state: State, linearMove?: Float64Array): void {
    const { unbalanced, toNewtons } = this;
    addScaled(unbalanced.fill(0), -1, this.external);
    this.stiffness.fill(0);
    this.skew.fill(0);
    let largest = 0;
    for (const { element, dofs, rotating, pose, scatter } of this.elements) {
      for (let i = 0; i < dofs.length; i++) pose.values[i] = state.values[dofs[i]];
      for (let end = 0; end < rotating.length; end++) pose.rotations[end] = state.rotations[rotating[end]];
      element.respond(pose, linearMove !== undefined);
      scatter.add(element.tangent, this.stiffness, this.skew);
      for (let i = 0; i < dofs.length; i++) {
        unbalanced[dofs[i]] += element.force[i];
        largest = Math.max(largest, Math.abs(element.force[i]) * toNewtons[dofs[i]]);
        if (linearMove)
          for (let j = 0; j < dofs.length; j++)
            unbalanced[dofs[i]] += element.tangent[i * dofs.length + j] * linearMove[dofs[j]];
      }
    }
    this.forceScale = largest;
  }

  commit(): void {
    for (const { element } of this.elements) element.commit();
  }

  /** How much of the last tangent's stiffness in this shape comes from the forces in the sections. Compression takes it away. */
  geometricStiffness(shape: Float64Array): number {
    let sum = 0;
    for (const { element, dofs, pose } of this.elements) {
      if (element.points.length === 0) continue;
      const energy = (): number => {
        element.respond(pose, false);
        let total = 0;
        for (const [i, row] of dofs.entries())
          for (const [j, column] of dofs.entries())
            total += shape[row] * element.tangent[i * dofs.length + j] * shape[column];
        return total;
      };
      const forces = element.points.map((point) => point.forces.slice());
      for (const point of element.points) {
        point.frozen = true;
        point.forces.fill(0);
      }
      sum -= energy();
      for (const [index, point] of element.points.entries()) point.forces.set(forces[index]);
      sum += energy();
      for (const point of element.points) point.frozen = false;
    }
    return sum;
  }

  /** Whether a brittle fibre was on a falling branch in the last `evaluate`. */
  is(state: "cracking" | "crushing"): boolean {
    return this.elements.some(({ element }) => element.points.some((point) => point[state]));
  }

  /** A node's translation, out of a value for each degree of freedom. */
  translation(values: Float64Array, node: number): Vec3 {
    const first = this.dofs.find(node, 0);
    return first === undefined ? [0, 0, 0] : vec3(values, first, this.problem.dimension);
  }

  /** How much a change turns or stretches any member's chord, or turns any node: radians, or strain. */
  distortion(change: Float64Array): number {
    let most = 0;
    for (const { start, end, length } of this.chords) {
      let square = 0;
      for (let axis = 0; axis < this.problem.dimension; axis++)
        square += (change[end + axis] - change[start + axis]) ** 2;
      most = Math.max(most, Math.sqrt(square) / length);
    }
    for (let dof = 0; dof < change.length; dof++) {
      const { order } = this.dofs.all[dof];
      if (order < 2) most = Math.max(most, Math.abs(change[dof]) / (order === 1 ? 1 : this.size));
    }
    return most;
  }

  private beamOf(index: number): Beam {
    const { problem } = this;
    const { section, endStiffness = [] } = problem.beams[index];
    const [chord, axes] = [beamChord(problem, index), beamAxes(problem, index)];
    const beam =
      problem.dimension === 3
        ? new SpaceBeam(chord, axes, this.sections[section], problem.gaussPoints)
        : new PlaneBeam(chord, this.sections[section], problem.gaussPoints);
    return slipsOf(endStiffness).length > 0 ? new ReleasedBeam(beam, axes, endStiffness) : beam;
  }
}
