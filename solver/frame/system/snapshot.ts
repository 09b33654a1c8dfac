import { unwoundRotationVector } from "../../linalg/rotation.ts";
import { vec3 } from "../../linalg/space.ts";
import type { BeamForces } from "../elements/element.ts";
import type { State, Structure } from "./structure.ts";

/** The results of one step. */
export interface FrameStep {
  time: number;
  /** For each node. In space, the three rotations are the components of its rotation vector. */
  displacements: number[][];
  /** What supports and springs exert on the structure, in global axes. */
  reactions: { node: number; values: number[] }[];
  beamForces: BeamForces[][];
  trussForces: number[];
  /** False while it is failing: its forces may then be those of a fall. */
  intact: boolean;
}

export function byNode(structure: Structure, values: Float64Array): number[][] {
  return structure.problem.nodes.map((_, node) => structure.dofs.ofNode(node).map((dof) => values[dof]));
}

function reactionsOf(structure: Structure, unbalanced: Float64Array): FrameStep["reactions"] {
  const reactions = structure.constraints.reactions(unbalanced);
  for (const { element, dofs } of structure.springs) {
    for (const [i, dof] of dofs.entries()) reactions.set(dof, (reactions.get(dof) ?? 0) - element.force[i]);
  }
  const nodes = new Set([...reactions.keys()].map((dof) => structure.dofs.all[dof].subject.index));
  return [...nodes]
    .sort((a, b) => a - b)
    .map((node) => ({ node, values: structure.dofs.ofNode(node).map((dof) => reactions.get(dof) ?? 0) }));
}

/** Reads the results off a structure that has just been evaluated in `state`. */
export function snapshot(
  structure: Structure,
  time: number,
  state: State,
  unbalanced: Float64Array,
): Omit<FrameStep, "intact"> {
  const displacements = byNode(structure, state.values);
  for (const [node, values] of displacements.entries()) {
    if (values.length === 7) values.splice(3, 3, ...unwoundRotationVector(state.rotations[node], vec3(values, 3)));
  }
  return {
    time,
    displacements,
    reactions: reactionsOf(structure, unbalanced),
    beamForces: structure.beams.map(({ element }) => element.sectionForces()),
    trussForces: structure.trusses.map(({ element }) => element.axialForce),
  };
}
