import { Pattern } from "../linalg/pattern.ts";
import { LinearElement } from "./element.ts";
import { Equations } from "./equations.ts";
import { type LinearFrame, type LinearLoads, Mechanism, type Station } from "./problem.ts";
import { cutForces } from "./span.ts";

export interface LinearSolution {
  /** Six for each node. */
  displacements: Float64Array;
  /** What supports and springs exert on the frame, six for each node. */
  reactions: Float64Array;
  /** The nodal loads with the equivalents of the span loads. */
  applied: Float64Array;
  /** Six for each station: see `cutForces`. */
  forces: Float64Array;
}

/** Where the three translations, or the three rotations, that a degree of freedom is one of begin. */
const tripleOf = (dof: number): number => dof - (dof % 3);

/** A frame's stiffness, factorised once for any number of loads. Throws `Mechanism`. */
export class LinearSolver {
  /** Degrees of freedom with no stiffness at all. They stay at zero, and must not be loaded. */
  readonly idle: number[] = [];
  private readonly free: number[] = [];
  private readonly held: boolean[];
  private readonly springs: number[];
  private readonly elements: LinearElement[];
  private readonly equations: Equations;

  /** For `slack`, see `Equations`. */
  constructor({ nodes, members }: LinearFrame, slack = 0) {
    this.held = nodes.flatMap(({ held }) => held);
    this.springs = nodes.flatMap(({ springs }) => springs);
    this.elements = members.map((member, index) => new LinearElement(member, index, nodes));
    const matrices = this.elements.map((element) => element.stiffness());
    const diagonal = Float64Array.from(this.springs);
    for (const [index, { dofs }] of this.elements.entries())
      for (const [i, dof] of dofs.entries()) diagonal[dof] += matrices[index][13 * i];

    const equationOf = new Int32Array(diagonal.length).fill(-1);
    for (const [dof, value] of diagonal.entries()) {
      if (this.held[dof]) continue;
      // Rounded direction cosines leave a trace of a bar's stiffness across it.
      const trace = 1e-20 * Math.max(...diagonal.subarray(tripleOf(dof), tripleOf(dof) + 3));
      if (value > trace || this.springs[dof] > 0) equationOf[dof] = this.free.push(dof) - 1;
      else this.idle.push(dof);
    }
    const cliques = this.elements.map(({ dofs }) => dofs.map((dof) => equationOf[dof]));
    const pattern = new Pattern(this.free.length, cliques);
    const stiffness = pattern.newValues();
    for (const [equation, dof] of this.free.entries()) stiffness[pattern.diagonal(equation)] = this.springs[dof];
    for (const [index, clique] of cliques.entries()) {
      for (const [i, row] of clique.entries())
        for (const [j, column] of clique.entries())
          if (row >= 0 && row <= column) stiffness[pattern.slot(row, column)] += matrices[index][12 * i + j];
    }
    this.equations = new Equations(pattern, stiffness, this.free, slack);
  }

  /** Rotations that have stiffness, but that it does not determine. */
  get spinning(): number[] {
    return this.equations.spinning.map((equation) => this.free[equation]);
  }

  /** Six for each node: a motion of those rotations that nothing resists. Separate spins have arbitrary sizes in it. */
  get spin(): Float64Array {
    const motion = new Float64Array(this.held.length);
    for (const [at, dof] of this.spinning.entries()) motion[dof] = this.equations.spin[at];
    return motion;
  }

  solve({ forces, ground, spans }: LinearLoads, stations: readonly Station[]): LinearSolution {
    const { elements, held, springs, free } = this;
    const endLoads = new Map([...spans].map(([index, loads]) => [index, elements[index].endLoads(loads)]));
    const applied = forces.slice();
    for (const [index, loads] of endLoads) elements[index].scatter(applied, loads, 1);
    const noise = 1e-10 * applied.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    for (const dof of this.idle)
      if (Math.abs(applied[dof]) > noise) throw new Mechanism("node", Math.floor(dof / 6), dof % 6);

    const displacements = ground.map((value, dof) => (held[dof] ? value : 0));
    const loads = applied.map((value, dof) => value + springs[dof] * ground[dof]);
    for (const element of elements) element.scatter(loads, element.endForces(displacements), -1);
    const solution = this.equations.solve(Float64Array.from(free, (dof) => loads[dof]));
    for (const [equation, dof] of free.entries()) displacements[dof] = solution[equation];

    const endForces = elements.map((element, index) => element.endForces(displacements, endLoads.get(index)));
    const unbalanced = forces.map((value) => -value);
    for (const [index, element] of elements.entries()) element.scatter(unbalanced, endForces[index], 1);
    const reactions = unbalanced.map((value, dof) =>
      held[dof] ? value : springs[dof] * (ground[dof] - displacements[dof]),
    );
    const cuts = new Float64Array(6 * stations.length);
    for (const [index, { member, at, after }] of stations.entries())
      cuts.set(cutForces(endForces[member], spans.get(member), at, after), 6 * index);
    return { displacements, reactions, applied, forces: cuts };
  }
}
