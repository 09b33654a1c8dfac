import { faceNodes, interiorPoints, type Mesh } from "../mesh/mesh.ts";
import type { Mirror } from "../mesh/mirror.ts";
import type { Cavity } from "./problem.ts";

/** A multiple of four, so that the directions have the symmetries of a square. */
const DIRECTIONS = 1440;

/** Radians: what rounding the coordinates can leave. */
const PARALLEL = 1e-3;

/** A face of a cavity, or an image of it. Going from `from` to `to` in (y, z), the cavity is on the left. */
export interface Wall {
  /** Its place among the cavity's faces. */
  index: number;
  from: readonly number[];
  to: readonly number[];
}

export function wallsOf(mesh: Mesh, faces: Cavity["faces"]): Wall[] {
  return faces.map(({ element, face }, index) => {
    const [a, b] = faceNodes(mesh, element, face).map((node) => mesh.nodes[node]);
    return interiorPoints(mesh, element, 2).sense < 0 ? { index, from: a, to: b } : { index, from: b, to: a };
  });
}

/** Between two parallel mirrors, the walls and one image repeat without end, each time moved by this. */
export function periodOf(mirrors: readonly Mirror[]): number[] | undefined {
  return mirrors.length === 2 && mirrors[0].angleTo(mirrors[1]) < PARALLEL
    ? mirrors[0].image(mirrors[1].image([0, 0]))
    : undefined;
}

/**
 * The walls and all their images, in one mirror or in two that meet at a whole fraction of a half turn.
 * In two parallel ones, the first image only.
 */
export function withImages(walls: readonly Wall[], mirrors: readonly Mirror[]): Wall[] {
  const meet = mirrors.length === 2 && !periodOf(mirrors);
  const copies = meet ? 2 * Math.round(Math.PI / mirrors[0].angleTo(mirrors[1])) : Math.min(2, mirrors.length + 1);
  const all = [walls];
  while (all.length < copies) {
    const mirror = mirrors[all.length % mirrors.length];
    all.push(
      all[all.length - 1].map(({ index, from, to }) => ({ index, from: mirror.image(to), to: mirror.image(from) })),
    );
  }
  return all.flat();
}

/** A point as the lines of one direction see it. */
interface Seen {
  across: number;
  along: number;
}
type SeenWall = { index: number; from: Seen; to: Seen };

/** Those copies of a wall that the lines from 0 to one period across can meet. */
function copiesInPeriod({ index, from, to }: SeenWall, period: Seen): SeenWall[] {
  const sign = Math.sign(period.across);
  const width = sign * period.across;
  const least = -Math.floor(Math.max(from.across, to.across) / width);
  const most = -Math.floor(Math.min(from.across, to.across) / width);
  return Array.from({ length: most - least + 1 }, (_, at) => {
    const moved = ({ across, along }: Seen): Seen => ({
      across: across + (least + at) * width,
      along: along + (least + at) * sign * period.along,
    });
    return { index, from: moved(from), to: moved(to) };
  });
}

/** The first place in a rising list whose value is not below this one. */
function rank(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Length times view factor between each two of `count` faces, row by row.
 *
 * That is half the measure of the straight lines that join the two without meeting a third (Crofton). For one direction
 * the lines fall into strips between the walls' ends, and all lines of a strip meet the same walls in the same order, so
 * shadows are exact; only the sum over directions is numerical. The result is symmetric, and each row sums to its length.
 * Walls that repeat with a `period` are crossed by one period's width of lines.
 */
export function exchangeLengths(walls: readonly Wall[], count: number, period?: readonly number[]): Float64Array {
  const lengths = new Float64Array(count * count);
  const share = (Math.PI / DIRECTIONS / 2) * (count / walls.length);
  // No direction is then that of the period itself, whose lines would have no width.
  const first = period ? Math.atan2(period[1], period[0]) : 0;
  const strips: number[][] = [];
  const depths: number[] = [];

  for (let direction = 0; direction < DIRECTIONS; direction++) {
    const angle = first + (Math.PI * (direction + 0.5)) / DIRECTIONS;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const turned = ([y, z]: readonly number[]): Seen => ({ across: cos * y + sin * z, along: cos * z - sin * y });
    const own = walls.map(({ index, from, to }) => ({ index, from: turned(from), to: turned(to) }));
    const shift = period && turned(period);
    const width = shift ? Math.abs(shift.across) : Infinity;
    const seen = shift ? own.flatMap((wall) => copiesInPeriod(wall, shift)) : own;
    const clipped = ({ across }: Seen): number => (shift ? Math.min(width, Math.max(0, across)) : across);
    const edges = Float64Array.from(seen.flatMap(({ from, to }) => [clipped(from), clipped(to)]))
      .sort()
      .filter((edge, at, all) => edge !== all[at - 1]);
    while (strips.length < edges.length) strips.push([]);
    for (const [wall, { from, to }] of seen.entries()) {
      const [a, b] = [rank(edges, clipped(from)), rank(edges, clipped(to))];
      for (let strip = Math.min(a, b); strip < Math.max(a, b); strip++) strips[strip].push(wall);
    }

    const facesForward = (wall: number): boolean => seen[wall].to.across > seen[wall].from.across;
    for (let strip = 0; strip < edges.length - 1; strip++) {
      const met = strips[strip];
      const middle = (edges[strip] + edges[strip + 1]) / 2;
      for (const wall of met) {
        const { from, to } = seen[wall];
        const fraction = (middle - from.across) / (to.across - from.across);
        // The two sides of a slit coincide: the one that looks forward comes first, so that they see each other.
        depths[wall] = from.along + fraction * (to.along - from.along) - (facesForward(wall) ? 1e-12 : 0);
      }
      met.sort((a, b) => depths[a] - depths[b]);
      for (let at = 1; at < met.length; at++) {
        if (!facesForward(met[at - 1]) || facesForward(met[at])) continue;
        const [i, j] = [seen[met[at - 1]].index, seen[met[at]].index];
        lengths[i * count + j] += share * (edges[strip + 1] - edges[strip]);
        lengths[j * count + i] += share * (edges[strip + 1] - edges[strip]);
      }
      met.length = 0;
    }
  }

  // What the sum over directions leaves over, about a millionth, goes back to the face itself.
  for (const { index, from, to } of walls.slice(0, count)) {
    const seen = lengths.subarray(index * count, (index + 1) * count).reduce((a, b) => a + b);
    lengths[index * count + index] += Math.hypot(to[0] - from[0], to[1] - from[1]) - seen;
  }
  return lengths;
}
