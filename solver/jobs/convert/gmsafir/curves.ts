import type { Entity } from "../../../../parsers/gmsafir/msh.ts";

/** A curve's elements from its start to its end, as indices. Reversing a curve leaves them listed backwards. */
export function chainOf({ elements }: Entity): number[] {
  const order = [...elements.keys()];
  const isBackwards = elements.length > 1 && elements[0][1] !== elements[1][0] && elements[0][0] === elements[1][1];
  return isBackwards ? order.reverse() : order;
}

/** The first and last node of a curve, in the direction of its elements. */
export function endsOf(curve: Entity): [number, number] {
  const chain = chainOf(curve);
  return [curve.elements[chain[0]][0], curve.elements[chain[chain.length - 1]][1]];
}

/** The same in the order of the geometry's point numbers, which is that of the nodes. */
export const sortedEndsOf = (curve: Entity): number[] => endsOf(curve).sort((a, b) => a - b);
