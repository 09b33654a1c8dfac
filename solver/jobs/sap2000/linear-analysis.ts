import { someOf } from "../../../parsers/sap2000/model/reader.ts";
import type { PatternFactors, SapJoint, SapModel } from "../../../parsers/sap2000/model/types.ts";
import { GLOBAL, toGlobal } from "../../../parsers/sap2000/model/vectors.ts";
import type { Source } from "../../../parsers/text/diagnostics.ts";
import { Mechanism, type Station } from "../../linear/problem.ts";
import { type LinearSolution, LinearSolver } from "../../linear/solve.ts";
import { ModelError } from "../../model-error.ts";
import { linearLoadsOf } from "./linear-loads.ts";
import { type LinearProblem, linearProblemOf } from "./linear-problem.ts";

const JOINT_DIRECTIONS = ["U1", "U2", "U3", "R1", "R2", "R3"];
const END_FORCES = ["P", "V2", "V3", "T", "M2", "M3"];

/** Finite, and still so in any unit. */
export const isInRange = (value: number): boolean => Math.abs(value) < 1e300;

/** A model's stiffness, ready for loads. What is wrong with it goes to `source`, by SAP2000's labels. */
export class LinearAnalysis {
  readonly problem: LinearProblem;
  private readonly solver: LinearSolver;

  constructor(
    private readonly model: SapModel,
    private readonly source: Source,
    shear: boolean,
  ) {
    this.problem = linearProblemOf(model, source, shear);
    this.solver = this.namingMechanisms("", () => new LinearSolver(this.problem));
    const attached = new Set(this.problem.members.flatMap(({ nodes }) => nodes));
    const loose = this.solver.idle.filter((dof) => dof % 6 < 3 && attached.has(Math.floor(dof / 6)));
    this.warnAt(loose, "these directions have no stiffness, and are held at zero");
    this.warnAt(
      this.solver.spinning,
      "nothing determines these rotations, so their values are arbitrary; no force depends on them",
    );
  }

  /** In SAP2000's signs. `name` says whose loads they are, in messages. */
  solve(factors: PatternFactors, stations: readonly Station[], name: string): LinearSolution {
    const { inactive } = this.problem;
    const loads = linearLoadsOf(this.problem, factors);
    const moved = loads.ground.map((value, dof) => (inactive[dof] ? value : 0));
    const ground = loads.ground.map((value, dof) => value - moved[dof]);
    const solution = this.namingMechanisms(` under ${name}`, () => this.solver.solve({ ...loads, ground }, stations));
    const { applied, reactions, forces } = solution;
    const noise = 1e-9 * applied.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const lost = [...inactive.keys()].filter(
      (dof) => inactive[dof] && (Math.abs(applied[dof]) > noise || moved[dof] !== 0),
    );
    this.warnAt(lost, `part of ${name} acts in directions that are not active, and reaches no support`);
    for (const [dof, off] of inactive.entries()) if (off) reactions[dof] = 0;
    // Positive M2 compresses the +3 side, against the right-hand rule.
    for (let at = 4; at < forces.length; at += 6) forces[at] = -forces[at];
    if (![solution.displacements, reactions, forces].every((values) => values.every(isInRange)))
      this.source.fail(undefined, `the results of ${name} overflow. Check the sizes of the loads and stiffnesses`);
    return solution;
  }

  private warnAt(dofs: readonly number[], message: string): void {
    if (dofs.length === 0) return;
    const jointOf = (dof: number): SapJoint => this.model.joints[Math.floor(dof / 6)];
    const places = dofs.map((dof) => `joint ${jointOf(dof).label} ${JOINT_DIRECTIONS[dof % 6]}`);
    this.source.warn(jointOf(dofs[0]), `${message} (${someOf(places)})`);
  }

  private namingMechanisms<T>(when: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof ModelError) this.source.fail(undefined, error.message);
      if (!(error instanceof Mechanism)) throw error;
      const { kind, index, dof } = error;
      const opening = `the model is a mechanism${when}`;
      if (kind === "member") {
        const frame = this.model.frames.find((each) =>
          this.problem.piecesOf.get(each)?.some(({ member }) => member === index),
        );
        return this.source.fail(
          frame,
          `${opening}: with its releases, frame ${frame?.label} cannot carry its load in ${END_FORCES[dof % 6]}`,
        );
      }
      const joint = this.model.joints[index];
      return this.source.fail(
        joint,
        `${opening}: joint ${joint.label} is free to ${dof < 3 ? "move" : "turn"} in ${JOINT_DIRECTIONS[dof]}. Check the restraints, releases and active degrees of freedom`,
      );
    }
  }
}

/** Each joint's displacements and reactions under factored patterns: six of each, in SI and in global axes. */
export function jointResponse(
  model: SapModel,
  factors: PatternFactors,
  source: Source,
  { shear = false }: { shear?: boolean } = {},
): { joint: SapJoint; displacement: number[]; reaction: number[] }[] {
  const { displacements, reactions } = new LinearAnalysis(model, source, shear).solve(factors, [], "the load");
  return model.joints.map((joint, node) => {
    const global = (values: Float64Array): number[] =>
      [6 * node, 6 * node + 3].flatMap((from) => toGlobal(joint.axes ?? GLOBAL, [...values.subarray(from, from + 3)]));
    return { joint, displacement: global(displacements), reaction: global(reactions) };
  });
}
