import { DisjointSets } from "../../linalg/disjoint-sets.ts";
import { maxBy } from "../../linalg/vector.ts";
import { ModelError } from "../../model-error.ts";
import type { TimeFunction } from "../../time/function.ts";
import type { FrameProblem } from "../definition/problem.ts";
import type { Dofs } from "./dofs.ts";

export interface Term {
  /** An equation, or an imposed displacement. */
  index: number;
  factor: number;
}

/** Supports, ties and oblique supports: each degree of freedom as a sum of unknowns and of imposed displacements. */
export class Constraints {
  readonly equationCount: number;
  /** For each degree of freedom. */
  readonly unknowns: Term[][];
  /** The degree of freedom that each equation is named after. */
  readonly equationDofs: number[];
  readonly imposedFunctions: TimeFunction[] = [];
  private readonly imposed: Term[][];
  private readonly groups: DisjointSets;
  /** For each held group of tied degrees of freedom, the one that shows its reaction. */
  private readonly reactionDofs = new Map<number, number>();

  constructor(problem: FrameProblem, dofs: Dofs) {
    this.groups = new DisjointSets(dofs.size);
    for (const { nodes, dof } of problem.ties) {
      for (const node of nodes) dofs.require(node, 0, "a tie");
      const [a, b] = nodes.map((node) => dofs.find(node, dof));
      if (a !== undefined && b !== undefined) this.groups.join(a, b); // a truss has no rotation to tie
    }
    // Until they are numbered, a variable is the first of a free group, or minus one less an imposed displacement.
    const sums = dofs.all.map((_, dof) => new Map([[this.groups.find(dof), 1]]));
    this.applySupports(problem, dofs, sums);
    for (const { node, rotation, normal } of problem.obliqueSupports) {
      const row = new Map<number, number>();
      for (let axis = 0; axis < problem.dimension; axis++) {
        const dof = dofs.require(node, rotation ? 3 + axis : axis, "an oblique support");
        addSum(row, normal[axis], sums[dof]);
        this.hold(dof);
      }
      eliminate(row, sums);
    }
    this.equationDofs = [...new Set(sums.flatMap((sum) => [...sum.keys()]))]
      .filter((variable) => variable >= 0)
      .sort((a, b) => a - b);
    this.equationCount = this.equationDofs.length;
    const equationOf = new Map(this.equationDofs.map((dof, equation) => [dof, equation]));
    this.unknowns = sums.map((sum) =>
      [...sum].flatMap(([variable, factor]) => (variable < 0 ? [] : { index: equationOf.get(variable) ?? 0, factor })),
    );
    this.imposed = sums.map((sum) =>
      [...sum].flatMap(([variable, factor]) => (variable < 0 ? { index: -1 - variable, factor } : [])),
    );
  }

  /** From a value for each equation to one for each degree of freedom. */
  expand(unknowns: Float64Array): Float64Array {
    return combine(this.unknowns, unknowns);
  }

  /** The same, from a value for each imposed displacement. */
  expandImposed(values: ArrayLike<number>): Float64Array {
    return combine(this.imposed, values);
  }

  /** From forces on degrees of freedom to forces in equations. */
  reduce(forces: Float64Array): Float64Array {
    const reduced = new Float64Array(this.equationCount);
    for (let dof = 0; dof < forces.length; dof++)
      for (const { index, factor } of this.unknowns[dof]) reduced[index] += factor * forces[dof];
    return reduced;
  }

  /** What the supports exert, given the force that is out of balance without them. Keyed by degree of freedom. */
  reactions(unbalanced: Float64Array): Map<number, number> {
    const reactions = new Map<number, number>();
    for (let dof = 0; dof < unbalanced.length; dof++) {
      const shown = this.reactionDofs.get(this.groups.find(dof));
      if (shown !== undefined) reactions.set(shown, (reactions.get(shown) ?? 0) + unbalanced[dof]);
    }
    return reactions;
  }

  private hold(dof: number): void {
    if (!this.reactionDofs.has(this.groups.find(dof))) this.reactionDofs.set(this.groups.find(dof), dof);
  }

  private applySupports(problem: FrameProblem, dofs: Dofs, sums: Map<number, number>[]): void {
    const held = new Map<number, TimeFunction | undefined>();
    for (const { node, dof, displacement } of problem.supports) {
      const index = displacement ? dofs.require(node, dof, "an imposed displacement") : dofs.find(node, dof);
      if (index === undefined) continue;
      const group = this.groups.find(index);
      if (held.has(group) && held.get(group) !== displacement) {
        throw new ModelError(`node ${node + 1} is tied to a node that is blocked with another function`, {
          kind: "support",
          index: node,
        });
      }
      held.set(group, displacement);
      this.hold(index);
    }
    for (const [dof, sum] of sums.entries()) {
      const group = this.groups.find(dof);
      if (!held.has(group)) continue;
      sum.clear();
      const displacement = held.get(group);
      if (!displacement) continue;
      if (!this.imposedFunctions.includes(displacement)) this.imposedFunctions.push(displacement);
      sum.set(-1 - this.imposedFunctions.indexOf(displacement), 1);
    }
  }
}

function addSum(target: Map<number, number>, factor: number, sum: ReadonlyMap<number, number>): void {
  for (const [variable, value] of sum) {
    const total = (target.get(variable) ?? 0) + factor * value;
    if (Math.abs(total) > 1e-12) target.set(variable, total);
    else target.delete(variable);
  }
}

/** Uses `row` = 0 to remove its largest unknown from every sum. */
function eliminate(row: ReadonlyMap<number, number>, sums: readonly Map<number, number>[]): void {
  const pivot = maxBy(
    [...row].filter(([variable]) => variable >= 0),
    ([, factor]) => Math.abs(factor),
  );
  if (!pivot) return; // the node is held in that direction already
  for (const sum of sums) {
    const factor = sum.get(pivot[0]);
    if (factor !== undefined) addSum(sum, -factor / pivot[1], row);
  }
}

function combine(terms: readonly (readonly Term[])[], values: ArrayLike<number>): Float64Array {
  const result = new Float64Array(terms.length);
  for (let dof = 0; dof < terms.length; dof++)
    for (const { index, factor } of terms[dof]) result[dof] += factor * values[index];
  return result;
}
