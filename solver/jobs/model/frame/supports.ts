import type { FrameJoint, FrameStructure, PatternFactors } from "../../../../parsers/structure/types.ts";
import { frameAxes, ZERO } from "../../../../parsers/structure/vectors.ts";
import { add, type Vec3, vec3 } from "../../../linalg/space.ts";
import type { Connections } from "./connections.ts";
import type { FrameDeckBuilder } from "./deck-builder.ts";
import { inDeck, type Space } from "./plane.ts";

/** N. SAP2000's springs have no limits. */
const NO_LIMIT = 1e15;

/** SAFIR allows ten characters. The name follows from the value, so two conversions in one folder cannot clash unseen. */
function addSettlement(functions: Map<string, string>, value: number): string {
  const text = `0 0\n20 ${value}\n1e9 ${value}\n`;
  const hash = [...String(value)].reduce((sum, character) => (31 * sum + character.charCodeAt(0)) % 36 ** 5, 7);
  for (let next = hash; ; next = (next + 1) % 36 ** 5) {
    const name = `d${next.toString(36)}.fct`;
    if ((functions.get(name) ?? text) !== text) continue; // another value has the same hash
    functions.set(name, text);
    return name;
  }
}

/**
 * Holds a node against turning about one axis, and no other. An oblique support is the last resort, since its sense in
 * SAFIR is unverified: `pin` may release the frame's end in bending instead.
 */
export function holdTwist(builder: FrameDeckBuilder, node: number, axis: Vec3, pin: () => boolean): void {
  const global = axis.findIndex((part) => Math.abs(part) === 1);
  if (global >= 0 || pin()) {
    builder.block(node, global >= 0 ? [3 + global] : [3, 4, 5]);
    return;
  }
  const [, ...across] = frameAxes(ZERO, axis, 0);
  const place = vec3(builder.deck.nodes[node - 1].coordinates);
  // A negative node makes it a support of rotations, which are free in the plane of the three nodes.
  builder.deck.obliqueSupports.push({ node: -node, towards: across.map((way) => builder.node(add(place, way))) });
}

/** Adds restraints, springs and settlements. Returns the function files that the settlements need. */
export function addSupports(
  builder: FrameDeckBuilder,
  model: FrameStructure,
  space: Space,
  joints: ReadonlyMap<FrameJoint, number>,
  factors: PatternFactors,
  { pins, unwarped }: Connections,
  unsupported: (place: object, what: string) => void,
): Map<string, string> {
  const { deck } = builder;
  const functions = new Map<string, string>();
  const dofsWhere = (holds: (index: number) => boolean): number[] =>
    [...space.dofs.keys()].filter((dof) => holds(space.dofs[dof][0]));
  const block = (node: number, dofs: number[], name?: string): void => {
    if (dofs.length > 0) builder.block(node, dofs, name);
  };

  for (const [joint, node] of joints) {
    const { label, restraints, springs, axes } = joint;
    // At the joints only: between them a member bends and buckles in every direction that the deck has.
    block(
      node,
      dofsWhere((index) => !model.active[index]),
    );
    const moved = [0, 1, 2, 3, 4, 5].map((index) =>
      [...factors].reduce(
        (sum, [{ groundDisplacements }, factor]) =>
          sum +
          factor *
            groundDisplacements.reduce((own, load) => own + (load.joint === joint ? load.displacement[index] : 0), 0),
        0,
      ),
    );
    const alike = (values: readonly unknown[]): boolean =>
      [0, 3].every((from) => values[from] === values[from + 1] && values[from] === values[from + 2]);
    if (axes && !(alike(restraints) && alike(springs) && moved.every((value) => value === 0))) {
      unsupported(joint, `the support of joint ${label}, in local axes,`);
      continue;
    }
    block(
      node,
      dofsWhere((index) => restraints[index] || (index >= 3 && pins.has(joint))),
    );
    if (space.dimension === 3 && unwarped.has(joint)) block(node, [6]);
    for (const [dof, value] of inDeck(space, moved).entries()) {
      const [index] = space.dofs[dof];
      if (!model.active[index]) continue;
      if (value !== 0 && restraints[index]) block(node, [dof], addSettlement(functions, value));
      else if (value !== 0 && springs[index] > 0)
        unsupported(joint, `the movement of the ground under a spring at joint ${label}`);
      if (springs[index] === 0 || restraints[index]) continue;
      if (index >= 3) {
        unsupported(joint, `the rotational spring at joint ${label}`);
        continue;
      }
      deck.springs ??= { count: 0, elements: [] };
      const direction = space.dimension === 2 ? [90 * dof] : [0, 1, 2].map((axis) => Number(axis === dof));
      deck.springs.elements.push({
        id: ++deck.springs.count,
        node,
        direction,
        upperLimit: NO_LIMIT,
        lowerLimit: -NO_LIMIT,
        stiffness: springs[index],
        area: 1,
        initialDisplacement: 0,
        initialForce: 0,
      });
    }
  }
  return functions;
}
