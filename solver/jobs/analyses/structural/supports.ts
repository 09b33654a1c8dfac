import type { StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import { modelSize } from "../../../frame/definition/geometry.ts";
import type { FrameProblem, SpringDefinition } from "../../../frame/definition/problem.ts";
import { cross, norm, subtract, unit, type Vec3, vec3 } from "../../../linalg/space.ts";
import { maxAbs } from "../../../linalg/vector.ts";
import { cornerTimes } from "../../../time/function.ts";
import type { Loaded } from "../../documents/index.ts";
import type { Functions } from "../common/functions.ts";

type Structural = Loaded<StructuralDeck>;

/** The nodes that can take a load or a support, and for each middle node its beam. */
export function nodeRoles({ beams, trusses, springs, shells, solids }: StructuralDeck): {
  joints: Set<number>;
  middles: Map<number, number[]>;
} {
  const all = beams?.elements ?? [];
  return {
    joints: new Set([
      ...all.flatMap(({ nodes }) => [nodes[0], nodes[2]]),
      ...(trusses?.elements.flatMap(({ nodes }) => nodes) ?? []),
      ...[shells, solids].flatMap((family) => family?.elements.flatMap(({ nodes }) => nodes) ?? []),
      ...(springs?.elements.map(({ node }) => node) ?? []),
    ]),
    middles: new Map(all.map(({ nodes }) => [nodes[1], nodes])),
  };
}

export function supportsOf({ deck, source }: Structural, functions: Functions): FrameProblem["supports"] {
  const { joints, middles } = nodeRoles(deck);
  const blocked = new Map(deck.blocks.map((block) => [block.node, block.functions]));
  return deck.blocks.flatMap((block) => {
    const held = [...block.functions.keys()].filter((dof) => block.functions[dof] !== "NO");
    if (!joints.has(block.node) && held.length > 0) {
      const beam = middles.get(block.node);
      if (
        beam &&
        !held.every((dof) => [beam[0], beam[2]].every((end) => blocked.get(end)?.[dof] === block.functions[dof]))
      ) {
        source.error(
          block,
          `node ${block.node} is the middle node of a beam, and cannot be supported. Block an end node`,
        );
        return [];
      }
      source.warn(
        block,
        `a blocked node is ${beam ? "the middle of a beam" : "used by no element"}; its BLOCK line does nothing`,
        { mend: "Block the node that was meant, or remove the line" },
      );
      return [];
    }
    return held.map((dof) => ({
      node: block.node - 1,
      dof,
      ...(block.functions[dof] !== "F0" && { displacement: functions.getOrNote(block.functions[dof], block) }),
    }));
  });
}

/** A function on a BLOCK line is easily taken for a stiffness, or F1 for "held". */
export function reviewImposed({ deck, source }: Structural, frame: Omit<FrameProblem, "sections">): void {
  const size = modelSize(frame);
  const [{ step }, { until }] = [deck.time[0], deck.time[deck.time.length - 1]];
  for (const { node, dof, displacement } of frame.supports) {
    if (!displacement) continue;
    const block = deck.blocks.find((each) => each.node === node + 1) as StructuralDeck["blocks"][number];
    const [limit, unit, than] =
      dof < deck.dimension
        ? [size, "m", `the structure (${Number(size.toPrecision(3))} m)`]
        : [2 * Math.PI, "rad", "a whole turn"];
    const mostUntil = (end: number): number =>
      maxAbs(cornerTimes(displacement, end).map((time) => displacement.at(time)));
    const cause = (value: number): string =>
      `${block.functions[dof]} on a BLOCK line is an imposed displacement, and ${Number(value.toPrecision(3))
        .toExponential()
        .replace(/e\+0$|\+/, "")} ${unit} is`;
    const advice = "A fixed support is F0, and a stiffness needs a SPRING";
    const [start, first, most] = [0, Math.min(step, until), until].map(mostUntil);
    if (first > 10 * limit) source.error(block, `${cause(first)} far larger than ${than}. ${advice}`);
    else if (most > limit) source.warn(block, `${cause(most)} larger than ${than}. ${advice}`);
    else if (start > limit / 20 || block.functions[dof] === "F1")
      source.warn(block, `${cause(start)} much to impose from the start. ${advice}`);
  }
}

export function obliqueSupportsOf(
  { deck, source }: Structural,
  nodes: readonly Vec3[],
): FrameProblem["obliqueSupports"] {
  return deck.obliqueSupports.map((support) => {
    const node = Math.abs(support.node) - 1;
    if (support.node < 0 && deck.dimension === 2)
      source.error(support, "an oblique support of rotations needs a 3D model");
    const [first, second = [0, 0, 1]] = support.towards.map((other) => subtract(nodes[other - 1], nodes[node]));
    const normal = cross(first, second);
    if (!(norm(normal) > 1e-6 * norm(first) * norm(second)))
      source.error(support, `these nodes define no ${deck.dimension === 2 ? "line" : "plane"}`);
    source.warn(
      support,
      `INCLIN is taken to leave the node free ${deck.dimension === 2 ? "along the line" : "in the plane"} given; this sense is unverified against SAFIR`,
    );
    return { node, rotation: support.node < 0, normal: unit(normal) };
  });
}

export function springsOf({ deck, source }: Structural): SpringDefinition[] {
  return (deck.springs?.elements ?? []).map((spring) => {
    const { area, stiffness, upperLimit, lowerLimit } = spring;
    const angle = (spring.direction[0] * Math.PI) / 180;
    const direction: Vec3 = deck.dimension === 2 ? [Math.cos(angle), Math.sin(angle), 0] : vec3(spring.direction);
    if (norm(direction) === 0) source.error(spring, `spring ${spring.id} has no direction`);
    if (!(area > 0 && stiffness > 0 && upperLimit >= lowerLimit))
      source.error(spring, `spring ${spring.id} needs a positive stiffness and area, and FS at least FI`);
    source.warn(
      spring,
      "springs are taken as area x (Fi + K (u - ui)) between FI and FS, with u along their direction and angles in degrees; this is unverified against SAFIR",
    );
    return {
      node: spring.node - 1,
      direction: unit(direction),
      stiffness: area * stiffness,
      initialForce: area * (spring.initialForce - stiffness * spring.initialDisplacement),
      lowerLimit: area * lowerLimit,
      upperLimit: area * upperLimit,
    };
  });
}
