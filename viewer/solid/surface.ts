import type { Viewport } from "@deck.gl/core";
import { add, scale, subtract, type Vec3 } from "../../solver/jobs/drawing/index.ts";
import type { Segment } from "../draw/marks.ts";
import { weightsAt } from "../draw/triangle.ts";
import type { Corner, Facet } from "./cut.ts";

export const valueAt = (field: Float64Array, { from, to, share }: Corner): number =>
  field[from] + share * (field[to] - field[from]);

export const edgesOf = ({ corners }: Facet): Segment[] =>
  corners.map(({ at }, index) => ({ from: at, to: corners[(index + 1) % corners.length].at }));

/** Facets made ready to draw. Each triangle has corners of its own, so that a value may jump between elements. */
export class Surface {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  readonly edges: Segment[];
  private readonly triangles: Facet[];

  constructor(readonly facets: readonly Facet[]) {
    this.triangles = facets.flatMap(({ element, corners }) =>
      corners.slice(2).map((last, at) => ({ element, corners: [corners[0], corners[at + 1], last] })),
    );
    this.positions = Float32Array.from(this.triangles.flatMap(({ corners }) => corners.flatMap(({ at }) => at)));
    this.indices = Uint32Array.from({ length: 3 * this.triangles.length }, (_, index) => index);
    this.edges = facets.flatMap(edgesOf);
  }

  values(at: (corner: Corner, element: number) => number): Float32Array {
    return Float32Array.from(
      this.triangles.flatMap(({ element, corners }) => corners.map((corner) => at(corner, element))),
    );
  }

  /** The nearest triangle under a pixel, and the weight of each of its corners there. */
  find(viewport: Viewport, x: number, y: number): (Facet & { weights: number[]; at: Vec3 }) | undefined {
    let nearest: ReturnType<Surface["find"]>;
    let least = Infinity;
    for (const triangle of this.triangles) {
      const pixels = triangle.corners.map(({ at }) => viewport.project([...at]));
      const weights = weightsAt(pixels, x, y);
      if (!weights) continue;
      const depth = weights.reduce((sum, weight, at) => sum + weight * pixels[at][2], 0);
      if (!(depth < least)) continue;
      least = depth;
      nearest = { ...triangle, weights, at: triangle.corners.map(({ at }, i) => scale(weights[i], at)).reduce(add) };
    }
    return nearest;
  }

  /** Where a nodal field has this value. */
  isoline(field: Float64Array, level: number): Segment[] {
    const segments: Segment[] = [];
    for (const { corners } of this.triangles) {
      const crossings: Vec3[] = [];
      for (let at = 0; at < 3; at++) {
        const [from, to] = [corners[at], corners[(at + 1) % 3]];
        const [a, b] = [valueAt(field, from) - level, valueAt(field, to) - level];
        if (a < 0 !== b < 0) crossings.push(add(from.at, scale(a / (a - b), subtract(to.at, from.at))));
      }
      if (crossings.length === 2) segments.push({ from: crossings[0], to: crossings[1] });
    }
    return segments;
  }
}
