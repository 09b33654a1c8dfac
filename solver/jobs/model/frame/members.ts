import type { FrameJoint, FrameMember, PatternFactors } from "../../../../parsers/structure/types.ts";
import { add, inner, scale, subtract, type Vec3 } from "../../../linalg/space.ts";
import type { FrameDeckBuilder } from "./deck-builder.ts";
import type { Space } from "./plane.ts";

/** Places on a frame that are closer than this share of its length share a node. */
export const SAME_PLACE = 1e-3;

/** A frame as the deck has it, from end I to end J. */
export interface DividedMember {
  nodes: number[];
  /** Of each node, from end I. */
  distances: number[];
  elements: number[];
  /** Whether its elements run from J to I. In the plane that is the only way to put local y along axis 2. */
  reversed: boolean;
}

/** Where loads begin, end or act on each frame. */
export function loadPlaces(factors: PatternFactors): Map<FrameMember, number[]> {
  const places = new Map<FrameMember, number[]>();
  for (const { points, distributed } of factors.keys()) {
    for (const load of [...points, ...distributed])
      places.set(load.frame, [
        ...(places.get(load.frame) ?? []),
        ...("distance" in load ? [load.distance] : load.distances),
      ]);
  }
  return places;
}

/** Divides a frame: `divisions` elements between two joints, and a node wherever a load needs one. */
export function divide(
  builder: FrameDeckBuilder,
  space: Space,
  frame: FrameMember,
  nodeOf: (joint: FrameJoint) => number,
  type: number,
  places: readonly number[],
  divisions: number,
): DividedMember {
  const { joints, splits, length, axes } = frame;
  const chord = subtract(joints[1].position, joints[0].position);
  const at = (distance: number): Vec3 => add(joints[0].position, scale(distance / length, chord));
  const joined = [{ joint: joints[0], distance: 0 }, ...splits, { joint: joints[1], distance: length }];
  const stops = joined.map(({ joint, distance }) => ({ node: nodeOf(joint), distance }));
  for (const distance of places) {
    if (stops.every((stop) => Math.abs(stop.distance - distance) > SAME_PLACE * length))
      stops.push({ node: builder.node(space.vector(at(distance))), distance });
  }
  stops.sort((a, b) => a.distance - b.distance);

  const reversed = space.normal !== undefined && inner(axes[2], space.normal) < 0;
  const member: DividedMember = { nodes: [stops[0].node], distances: [0], elements: [], reversed };
  for (const [index, to] of stops.slice(1).entries()) {
    const from = stops[index];
    const bay = joined.findIndex(({ distance }) => distance >= to.distance);
    const count = Math.max(
      1,
      Math.ceil((divisions * (to.distance - from.distance)) / (joined[bay].distance - joined[bay - 1].distance) - 1e-6),
    );
    const made = reversed
      ? builder.member(to.node, from.node, count, type)
      : builder.member(from.node, to.node, count, type, space.dimension === 3 ? axes[1] : undefined);
    member.nodes.push(...(reversed ? made.nodes.toReversed() : made.nodes).slice(1));
    member.elements.push(...(reversed ? made.elements.toReversed() : made.elements));
    member.distances.push(
      ...made.elements.map((_, piece) => from.distance + ((piece + 1) * (to.distance - from.distance)) / count),
    );
  }
  return member;
}

/** The release lines of a member's first and last elements. `ends` holds seven values for I and for J. */
export function releaseLines(
  space: Space,
  { elements, reversed }: DividedMember,
  ends: readonly (readonly (number | null)[])[],
): { element: number; stiffness: number[] }[] {
  const picks = space.dimension === 2 ? [0, 1, 5] : [0, 1, 2, 3, 4, 5, 6];
  const [first, last] = [elements[0], elements[elements.length - 1]];
  return [...new Set([first, last])].flatMap((element) => {
    const sides = [first, last].map((own, end) => picks.map((at) => (own === element ? (ends[end][at] ?? -1) : -1)));
    const stiffness = (reversed ? sides.toReversed() : sides).flat();
    return stiffness.some((value) => value >= 0) ? { element, stiffness } : [];
  });
}
