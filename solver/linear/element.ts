import { addCongruent, addTransposed } from "../linalg/dense.ts";
import { cross, inner } from "../linalg/space.ts";
import { type LinearMember, type LinearNode, Mechanism, type SpanLoads } from "./problem.ts";
import { carryOut, carryStiffnessOut } from "./rigid-ends.ts";
import { equivalentLoads, rigidEndLoads, spanStiffness } from "./span.ts";

/** A difference this much smaller than its terms is rounding. A released direction must come out as exactly zero. */
const CANCELLED = 1e-12;

/** A member as its two nodes feel it: through its releases, its rigid arms and their axes. */
export class LinearElement {
  /** The twelve degrees of freedom of its nodes. */
  readonly dofs: number[];
  private readonly local: Float64Array;
  private readonly transform = new Float64Array(144);
  /** How each release passes a load on to the other directions; null if nothing is left to take it. */
  private readonly condensed: { dof: number; shares: Float64Array | null }[] = [];

  constructor(
    private readonly member: LinearMember,
    private readonly index: number,
    nodes: readonly LinearNode[],
  ) {
    this.dofs = member.nodes.flatMap((node) => [0, 1, 2, 3, 4, 5].map((dof) => 6 * node + dof));
    this.local = spanStiffness(member);
    for (const [dof, spring] of member.releases.entries()) if (spring !== null) this.release(dof, spring);
    carryStiffnessOut(member, this.local);
    for (const [end, node] of member.nodes.entries()) {
      for (const [i, mine] of member.axes.entries()) {
        for (const [j, theirs] of nodes[node].axes.entries()) {
          const at = 12 * (6 * end + i) + 6 * end + j;
          this.transform[at] = inner(mine, theirs);
          this.transform[at + 3] = inner(mine, cross(theirs, member.arms[end]));
          this.transform[at + 3 * 12 + 3] = inner(mine, theirs);
        }
      }
    }
  }

  /** Puts a spring in series with one direction, and condenses out the beam's side of it. */
  private release(dof: number, spring: number): void {
    const k = this.local;
    const row = k.slice(12 * dof, 12 * dof + 12);
    const pivot = row[dof] + spring;
    this.condensed.push({ dof, shares: pivot > 0 ? row.map((value) => value / pivot) : null });
    if (!(pivot > 0)) return;
    for (let i = 0; i < 12; i++) {
      for (let j = 0; j < 12; j++) {
        const before = k[12 * i + j];
        const after = before - (row[i] * row[j]) / pivot;
        if (i === dof || j === dof) k[12 * i + j] = (before * spring) / pivot;
        else k[12 * i + j] = Math.abs(after) < CANCELLED * Math.abs(before) ? 0 : after;
      }
    }
  }

  stiffness(): Float64Array {
    const k = new Float64Array(144);
    addCongruent(k, this.transform, this.local, 12, 12);
    return k;
  }

  /** The end loads that are equivalent to a span's, in the member's axes. */
  endLoads(loads: SpanLoads): Float64Array {
    const f = equivalentLoads(this.member, loads);
    const size = Math.max(...f.map(Math.abs));
    for (const { dof, shares } of this.condensed) {
      const load = f[dof];
      if (shares) for (let i = 0; i < 12; i++) f[i] -= shares[i] * load;
      else if (Math.abs(load) > 1e-9 * size) throw new Mechanism("member", this.index, dof);
    }
    if (this.member.rigidEnds) {
      for (const [dof, load] of rigidEndLoads(this.member, loads).entries()) f[dof] += load;
      carryOut(this.member, f);
    }
    return f.map((value) => (Math.abs(value) < CANCELLED * size ? 0 : value));
  }

  /** What the nodes exert on the member, in its axes. */
  endForces(displacements: Float64Array, endLoads?: Float64Array): Float64Array {
    const moves = new Float64Array(12);
    for (let i = 0; i < 12; i++)
      for (let j = 0; j < 12; j++) moves[i] += this.transform[12 * i + j] * displacements[this.dofs[j]];
    const forces = endLoads?.map((value) => -value) ?? new Float64Array(12);
    addTransposed(forces, this.local, moves, 12, 12);
    return forces;
  }

  /** Adds `factor` times end forces to a vector of the whole frame. */
  scatter(target: Float64Array, forces: Float64Array, factor: number): void {
    const atNodes = new Float64Array(12);
    addTransposed(atNodes, this.transform, forces, 12, 12);
    for (const [i, dof] of this.dofs.entries()) target[dof] += factor * atNodes[i];
  }
}
