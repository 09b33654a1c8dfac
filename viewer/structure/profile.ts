import earcut from "earcut";
import { boundaryLoops, contains, type Mesh, type Point } from "../../solver/jobs/drawing/index.ts";

/** The outline of a beam's section, with few enough corners to draw a thousand beams. */
export interface Profile {
  /** (y, z) from the node line. */
  points: Point[];
  /** For each point, a fibre that touches it. */
  fibres: number[];
  /** Pairs of points. */
  edges: [number, number][];
  /** Triangles that close an end. */
  cap: number[];
}

interface Corner {
  point: Point;
  fibre: number;
}

/** A corner is kept when the outline has turned this far since the last, in radians, or run a third of the depth. */
const LEAST_TURN = 0.5;

function loopsOf(mesh: Mesh, fibres: readonly number[]): Corner[][] {
  const part = { nodes: mesh.nodes, elements: fibres.map((fibre) => mesh.elements[fibre]) };
  return boundaryLoops(part).map((loop) =>
    loop.map(({ element, node }) => ({ point: [mesh.nodes[node][0], mesh.nodes[node][1]], fibre: fibres[element] })),
  );
}

function thinned(loop: readonly Corner[], longest: number): Corner[] {
  let [turned, run] = [Infinity, 0];
  return loop.filter(({ point }, index) => {
    const [before, after] = [loop.at(index - 1), loop[(index + 1) % loop.length]].map(
      (corner) => (corner as Corner).point,
    );
    const [a, b] = [
      [point[0] - before[0], point[1] - before[1]],
      [after[0] - point[0], after[1] - point[1]],
    ];
    turned += Math.abs(Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]));
    run += Math.hypot(a[0], a[1]);
    if (turned < LEAST_TURN && run < longest) return false;
    [turned, run] = [0, 0];
    return true;
  });
}

/** The outline of these fibres of a mesh. */
export function profileOf(mesh: Mesh, fibres: readonly number[], nodeLine: readonly number[]): Profile {
  const whole = loopsOf(mesh, fibres);
  const heights = whole.flat().map(({ point }) => point[0]);
  const loops = whole.map((loop) => thinned(loop, (Math.max(...heights) - Math.min(...heights)) / 3));
  const firsts = loops.map((_, index) => loops.slice(0, index).flat().length);
  const pointsOf = (loop: number): Point[] => loops[loop].map(({ point }) => point);
  const encloses = (outer: number, inner: number): boolean =>
    outer !== inner && contains(pointsOf(outer), loops[inner][0].point);
  const all = [...loops.keys()];
  const cap = all
    .filter((loop) => !all.some((other) => encloses(other, loop)))
    .flatMap((outer) => {
      const rings = [outer, ...all.filter((loop) => encloses(outer, loop))];
      const numbers = rings.flatMap((ring) => loops[ring].map((_, at) => firsts[ring] + at));
      return earcut(
        rings.flatMap(pointsOf).flat(),
        rings.slice(1).map((ring) => numbers.indexOf(firsts[ring])),
      ).map((index) => numbers[index]);
    });
  return {
    points: loops.flat().map(({ point }) => [point[0] - nodeLine[0], point[1] - nodeLine[1]]),
    fibres: loops.flat().map(({ fibre }) => fibre),
    edges: loops.flatMap((loop, index) =>
      loop.map((_, at): [number, number] => [firsts[index] + at, firsts[index] + ((at + 1) % loop.length)]),
    ),
    cap,
  };
}
