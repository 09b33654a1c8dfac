import Delaunator from "delaunator";
import { ModelError } from "../../model-error.ts";
import type { Mesh } from "../mesh.ts";
import { type Borders, bordersOf } from "./borders.ts";
import { Grid } from "./grid.ts";
import { between, bounds, distance, materialAt, type Point, type Region, rectangle, turn } from "./polygon.ts";

/** The wanted length of an element's side at a point of a material, m. */
export type SizeField = (point: Point, material: number) => number;

/** The circumradius over the shortest side, for a smallest angle of 25 degrees. */
const WORST_SHAPE = 1 / (2 * Math.sin((25 * Math.PI) / 180));
/** The circumradius, in sizes, above which a triangle is split. It leaves sides of about one size. */
const LARGEST_RADIUS = 0.75;
/** Borders that meet at less than 45 degrees make a wedge, in which thin triangles are left as they are. */
const WEDGE_COSINE = Math.SQRT1_2;
/** Sides this much shorter than the size are not split for shape: a sharp corner could be refined for ever. */
const SHORTEST_SIDE = 1 / 500;
const MOST_NODES = 60_000;

type Segment = Borders["segments"][number];

interface Triangle {
  nodes: number[];
  material: number;
  centre: Point;
  radius: number;
}

function limitNodes(count: number): void {
  if (count > MOST_NODES)
    throw new ModelError(`the mesh would have more than ${MOST_NODES} nodes. Give a larger size, or thicker parts`);
}

function circumcentre(a: Point, b: Point, c: Point): Point {
  const [ab, ac, twice] = [distance(a, b) ** 2, distance(a, c) ** 2, 2 * turn(a, b, c)];
  return [
    a[0] + ((c[1] - a[1]) * ab - (b[1] - a[1]) * ac) / twice,
    a[1] + ((b[0] - a[0]) * ac - (c[0] - a[0]) * ab) / twice,
  ];
}

const centroid = (corners: readonly Point[]): Point => between(between(corners[0], corners[1], 0.5), corners[2], 1 / 3);

/** Ruppert's Delaunay refinement, many points a round: borders are split until they are edges, then bad triangles. */
class Refinement {
  readonly points: Point[];
  private segments: Borders["segments"] = [];
  /** For each point, the borders that it lies on. */
  private readonly bordersAt: Borders["segments"][] = [];

  constructor(
    private readonly regions: readonly Region[],
    private readonly size: SizeField,
  ) {
    const borders = bordersOf(regions);
    const { bottom, top, left, right } = bounds(borders.points);
    const margin = Math.max(top - bottom, right - left);
    // A far frame keeps the borders off the hull, where points in a line would make slivers.
    this.points = [...borders.points, ...rectangle(bottom - margin, top + margin, left - margin, right + margin)];
    for (const border of borders.segments) {
      const first = this.segments.length;
      this.divide(border);
      for (const point of new Set(this.segments.slice(first).flat()))
        this.bordersAt[point] = [...(this.bordersAt[point] ?? []), border];
    }
  }

  run(): Triangle[] {
    for (let isSized = false; ; ) {
      limitNodes(this.points.length);
      const { triangles } = Delaunator.from(this.points as [number, number][]);
      if (this.split(this.encroached(triangles))) continue;
      const inside = this.inside(triangles);
      if (!isSized) limitNodes(this.fewestNodes(inside));
      isSized = true;
      if (!this.refine(inside)) return inside;
    }
  }

  /** Cuts a border evenly by the size field of the materials on its two sides. */
  private divide([i, j]: readonly [number, number]): void {
    const [a, b] = [this.points[i], this.points[j]];
    const samples = 64;
    const [dy, dz] = [1e-5 * (a[1] - b[1]), 1e-5 * (b[0] - a[0])];
    const counts = [0];
    for (let k = 0; k < samples; k++) {
      const [y, z] = between(a, b, (k + 0.5) / samples);
      const sides = [materialAt(this.regions, [y + dy, z + dz]), materialAt(this.regions, [y - dy, z - dz])];
      counts.push(
        counts[k] +
          distance(a, b) /
            samples /
            Math.min(...sides.map((material) => (material === null ? Infinity : this.size([y, z], material)))),
      );
    }
    const pieces = Math.max(1, Math.round(counts[samples]));
    limitNodes(this.points.length + pieces - 1);
    let from = i;
    for (let piece = 1; piece < pieces; piece++) {
      const count = (counts[samples] * piece) / pieces;
      const k = counts.findIndex((value) => value >= count) - 1;
      const to = this.points.push(between(a, b, (k + (count - counts[k]) / (counts[k + 1] - counts[k])) / samples)) - 1;
      this.segments.push([from, to]);
      from = to;
    }
    this.segments.push([from, j]);
  }

  /** Whether two points lie on the two sides of a wedge. */
  private spanWedge(p: number, q: number): boolean {
    const isWedge = (one: readonly number[], other: readonly number[]): boolean => {
      const apex = one.find((point) => other.includes(point));
      if (one === other || apex === undefined || apex === p || apex === q) return false;
      const [o, a, b] = [apex, p, q].map((point) => this.points[point]);
      return (
        (a[0] - o[0]) * (b[0] - o[0]) + (a[1] - o[1]) * (b[1] - o[1]) > WEDGE_COSINE * distance(o, a) * distance(o, b)
      );
    };
    return this.bordersAt[p]?.some((one) => this.bordersAt[q]?.some((other) => isWedge(one, other))) ?? false;
  }

  /** Whether a point lies inside the circle that has this segment as its diameter. */
  private encroaches(p: Point, [i, j]: readonly [number, number]): boolean {
    const a = this.points[i];
    const b = this.points[j];
    return (
      (a[0] - p[0]) * (b[0] - p[0]) + (a[1] - p[1]) * (b[1] - p[1]) < -1e-9 * ((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)
    );
  }

  /** The segments that are no edge, or that the far corner of a triangle of the section encroaches. */
  private encroached(triangles: Uint32Array): Set<Segment> {
    const { points } = this;
    const apexes = new Map<number, number>();
    for (let at = 0; at < triangles.length; at++) {
      const first = at - (at % 3);
      apexes.set(triangles[at] * points.length + triangles[first + ((at + 1) % 3)], triangles[first + ((at + 2) % 3)]);
    }
    const isBad = ([i, j]: [number, number]): boolean =>
      [apexes.get(i * points.length + j), apexes.get(j * points.length + i)].some((apex) => {
        if (apex === undefined) return true;
        if (!this.encroaches(points[apex], [i, j]) || this.spanWedge(i, apex) || this.spanWedge(j, apex)) return false;
        const middle = centroid([points[i], points[j], points[apex]]);
        const material = materialAt(this.regions, middle);
        return material !== null && distance(points[i], points[j]) > SHORTEST_SIDE * this.size(middle, material);
      });
    return new Set(this.segments.filter(isBad));
  }

  private split(segments: ReadonlySet<Segment>): boolean {
    this.segments = this.segments.flatMap((segment): Borders["segments"] => {
      if (!segments.has(segment)) return [segment];
      const middle = this.points.push(between(this.points[segment[0]], this.points[segment[1]], 0.5)) - 1;
      this.bordersAt[middle] = this.bordersAt[segment[0]].filter((border) =>
        this.bordersAt[segment[1]].includes(border),
      );
      return [
        [segment[0], middle],
        [middle, segment[1]],
      ];
    });
    return segments.size > 0;
  }

  private inside(triangles: Uint32Array): Triangle[] {
    const inside: Triangle[] = [];
    for (let at = 0; at < triangles.length; at += 3) {
      const nodes = [...triangles.subarray(at, at + 3)];
      const [a, b, c] = nodes.map((node) => this.points[node]);
      const material = materialAt(this.regions, centroid([a, b, c]));
      if (material === null) continue;
      const centre = circumcentre(a, b, c);
      inside.push({
        nodes: turn(a, b, c) < 0 ? nodes : nodes.toReversed(),
        material,
        centre,
        radius: distance(centre, a),
      });
    }
    return inside;
  }

  /** The segments by their middles, in grids whose cells are about as wide as they are long. */
  private segmentGrids(): Grid<Segment>[] {
    const grids = new Map<number, Grid<Segment>>();
    for (const segment of this.segments) {
      const [a, b] = [this.points[segment[0]], this.points[segment[1]]];
      const side = 2 ** Math.ceil(Math.log2(distance(a, b)));
      const grid = grids.get(side) ?? new Grid(side);
      grids.set(side, grid);
      grid.add(between(a, b, 0.5), segment);
    }
    return [...grids.values()];
  }

  /** Fewer than the mesh will have: each node takes about 0.8 squared sizes of area. */
  private fewestNodes(triangles: readonly Triangle[]): number {
    return triangles.reduce((sum, { nodes, material }) => {
      const [a, b, c] = nodes.map((node) => this.points[node]);
      return sum + Math.abs(turn(a, b, c)) / 2 / this.size(centroid([a, b, c]), material) ** 2;
    }, 0);
  }

  /** Adds the circumcentres of bad triangles, the largest first, but none that would spoil another's. */
  private refine(triangles: readonly Triangle[]): boolean {
    const bad = triangles.filter(({ nodes, material, radius }) => {
      const [a, b, c] = nodes.map((node) => this.points[node]);
      const size = this.size(centroid([a, b, c]), material);
      const sides = [distance(a, b), distance(b, c), distance(c, a)];
      const shortest = Math.min(...sides);
      const at = sides.indexOf(shortest);
      const thin =
        radius > WORST_SHAPE * shortest &&
        shortest > 2 * SHORTEST_SIDE * size &&
        !this.spanWedge(nodes[at], nodes[(at + 1) % 3]);
      return thin || radius > LARGEST_RADIUS * size;
    });
    const added: Point[] = [];
    let nearby = new Grid<Point>(Infinity);
    const grids = this.segmentGrids();
    const toSplit = new Set<Segment>();
    for (const { centre, radius } of bad.sort((p, q) => q.radius - p.radius)) {
      if (radius < nearby.side / 2) {
        nearby = new Grid(radius);
        for (const point of added) nearby.add(point, point);
      }
      const spoils = (point: Point): boolean =>
        (point[0] - centre[0]) ** 2 + (point[1] - centre[1]) ** 2 < radius * radius;
      if (nearby.collect(centre, spoils).length > 0) continue;
      const hit: Segment[] = [];
      for (const grid of grids) grid.collect(centre, (segment) => this.encroaches(centre, segment), hit);
      for (const segment of hit) toSplit.add(segment);
      if (hit.length > 0 || materialAt(this.regions, centre) === null) continue;
      added.push(centre);
      nearby.add(centre, centre);
    }
    for (const point of added) this.points.push(point);
    return this.split(toSplit) || added.length > 0;
  }
}

function triangulateWhole(regions: readonly Region[], size: SizeField): Mesh {
  const refinement = new Refinement(regions, size);
  const triangles = refinement.run().sort((a, b) => a.material - b.material);
  const used = [...new Set(triangles.flatMap(({ nodes }) => nodes))].sort((a, b) => a - b);
  const numbers = new Map(used.map((node, index) => [node, index]));
  return {
    // To a nanometre, which also puts the points of an axis of symmetry exactly on it.
    nodes: used.map((node) => refinement.points[node].map((value) => Number(value.toFixed(9)) + 0)),
    elements: triangles.map(({ nodes, material }) => ({
      nodes: nodes.map((node) => numbers.get(node) as number),
      material,
    })),
  };
}

function mirrored(half: Mesh, axis: 0 | 1): Mesh {
  const nodes = [...half.nodes];
  const images = half.nodes.map((point, node) =>
    point[axis] === 0 ? node : nodes.push(point.with(axis, -point[axis])) - 1,
  );
  return {
    nodes,
    elements: [
      ...half.elements,
      ...half.elements.map((element) => ({ ...element, nodes: element.nodes.map((node) => images[node]).reverse() })),
    ],
  };
}

/**
 * Graded triangles with no angle under 25 degrees, away from sharper corners, in SAFIR's sense of rotation.
 * `mirrors` names the coordinates (0 for y, 1 for z) in which the section is symmetric: the mesh then is too, exactly.
 */
export function triangulate(regions: readonly Region[], size: SizeField, mirrors: readonly (0 | 1)[] = []): Mesh {
  const { bottom, top, left, right } = bounds(regions.flatMap(({ outline }) => outline));
  const far = 2 * Math.max(-bottom, top, -left, right);
  const cuts = mirrors.map(
    (axis): Region => ({ outline: rectangle(-far, axis === 0 ? 0 : far, -far, axis === 1 ? 0 : far), material: null }),
  );
  return mirrors.reduce(mirrored, triangulateWhole([...regions, ...cuts], size));
}
