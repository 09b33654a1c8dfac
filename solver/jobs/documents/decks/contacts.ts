import { DisjointSets } from "../../../linalg/disjoint-sets.ts";
import { add, inner, norm, scale, subtract, type Vec3 } from "../../../linalg/space.ts";

export interface Segment<T> {
  ends: readonly [number, number];
  owner: T;
}

/**
 * Ends of segments that lie on another segment without being one of its ends, or tied to one.
 * Nodes count from 1. A grid of cells as wide as the mean segment keeps the work linear.
 */
export function looseContacts<T>(
  points: ReadonlyMap<number, Vec3>,
  all: readonly Segment<T>[],
  ties: readonly { slave: number; master: number }[],
  gap: number,
): { node: number; owner: T }[] {
  const at = (node: number): Vec3 => points.get(node) as Vec3;
  const lengthOf = ({ ends }: Segment<T>): number => norm(subtract(at(ends[1]), at(ends[0])));
  const segments = all.filter((each) => each.ends.every((node) => points.has(node)) && lengthOf(each) > 0);
  const size = segments.reduce((sum, each) => sum + lengthOf(each), 0) / segments.length;
  const indices = new Map([...new Set(segments.flatMap(({ ends }) => ends))].map((node, index) => [node, index]));
  // Far beyond this, cell numbers would no longer be whole numbers that can be counted through.
  if (!Number.isFinite(size) || [...indices.keys()].some((node) => norm(at(node)) > 1e12 * size)) return [];
  const tied = new DisjointSets(indices.size);
  for (const { slave, master } of ties)
    if (indices.has(slave) && indices.has(master)) tied.join(indices.get(slave) ?? 0, indices.get(master) ?? 0);
  const jointOf = (node: number): number => tied.find(indices.get(node) ?? 0);
  const cells = new Map<string, number[]>();
  for (const node of indices.keys()) {
    const key = at(node)
      .map((value) => Math.floor(value / size))
      .join();
    const cell = cells.get(key) ?? [];
    cell.push(node);
    cells.set(key, cell);
  }
  function* nodesNear(from: Vec3, to: Vec3, reach: number): Generator<number> {
    const low = from.map((value, axis) => Math.floor((Math.min(value, to[axis]) - reach) / size));
    const high = from.map((value, axis) => Math.floor((Math.max(value, to[axis]) + reach) / size));
    for (let i = low[0]; i <= high[0]; i++)
      for (let j = low[1]; j <= high[1]; j++)
        for (let k = low[2]; k <= high[2]; k++) yield* cells.get(`${i},${j},${k}`) ?? [];
  }
  const found = new Map<string, { node: number; owner: T }>();
  for (const segment of segments) {
    const start = at(segment.ends[0]);
    const chord = subtract(at(segment.ends[1]), start);
    const reach = Math.min(gap, 0.01 * norm(chord), size);
    const pieces = Math.ceil(norm(chord) / size);
    const along = (share: number): Vec3 => add(start, scale(share, chord));
    for (let piece = 0; piece < pieces; piece++) {
      for (const node of nodesNear(along(piece / pieces), along((piece + 1) / pieces), reach)) {
        if (segment.ends.some((end) => jointOf(end) === jointOf(node))) continue;
        const share = Math.min(1, Math.max(0, inner(subtract(at(node), start), chord) / inner(chord, chord)));
        if (norm(subtract(at(node), along(share))) > reach) continue;
        // Two nodes at one point find each other; that is one contact.
        const twin = segment.ends.find((end) => norm(subtract(at(end), at(node))) <= reach) ?? node;
        const key = `${Math.min(node, twin)} ${Math.max(node, twin)}`;
        if (!found.has(key)) found.set(key, { node, owner: segment.owner });
      }
    }
  }
  return [...found.values()];
}
