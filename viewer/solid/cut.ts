import {
  add,
  faceNodes,
  type Mesh,
  scale,
  shapeOf,
  subtract,
  type Vec3,
  vec3,
} from "../../solver/jobs/drawing/index.ts";

/** What lies beyond `level` along `axis`, in the direction of `sense`, is taken away. */
export interface Plane {
  axis: number;
  level: number;
  sense: 1 | -1;
}

/** A point on an edge of the mesh, `share` of the way from node `from` to node `to`. */
export interface Corner {
  from: number;
  to: number;
  share: number;
  at: Vec3;
}

/** A convex piece of what can be seen: of an element's outer face or, with no `face`, of the cut through it. */
export interface Facet {
  element: number;
  face?: number;
  corners: Corner[];
}

function cornerOf(mesh: Mesh, from: number, to = from, share = 0): Corner {
  const [a, b] = [vec3(mesh.nodes[from]), vec3(mesh.nodes[to])];
  return { from, to, share, at: add(a, scale(share, subtract(b, a))) };
}

/** The part of a face that is kept. */
function clipped(mesh: Mesh, nodes: readonly number[], beyond: readonly number[]): Corner[] {
  return nodes.flatMap((from, at) => {
    const to = nodes[(at + 1) % nodes.length];
    const [a, b] = [beyond[from], beyond[to]];
    return [
      ...(a < 0 ? [cornerOf(mesh, from)] : []),
      ...(a < 0 === b < 0 ? [] : [cornerOf(mesh, from, to, a / (a - b))]),
    ];
  });
}

/** Where the plane meets an element's edges, in order round the cut. */
function cutThrough(mesh: Mesh, element: number, axis: number, beyond: readonly number[]): Corner[] {
  const corners = [...shapeOf(mesh, element).faces.keys()]
    .flatMap((face) => clipped(mesh, faceNodes(mesh, element, face), beyond))
    .filter(({ from, to }) => from !== to)
    .filter(({ from, to }, at, all) => {
      const ends = [from, to];
      return all.findIndex((other) => ends.includes(other.from) && ends.includes(other.to)) === at;
    });
  const centre = scale(1 / corners.length, corners.map(({ at }) => at).reduce(add));
  const bearing = ({ at }: Corner): number => {
    const arm = subtract(at, centre);
    return Math.atan2(arm[(axis + 1) % 3], arm[(axis + 2) % 3]);
  };
  return corners.sort((a, b) => bearing(a) - bearing(b));
}

/** The surface of what a plane leaves of a solid, from the solid's outer faces. */
export function facetsOf(mesh: Mesh, outside: readonly { element: number; face: number }[], plane?: Plane): Facet[] {
  const beyond = mesh.nodes.map((point) => (plane ? plane.sense * (point[plane.axis] - plane.level) : -1));
  const facets: Facet[] = outside.map(({ element, face }) => ({
    element,
    face,
    corners: clipped(mesh, faceNodes(mesh, element, face), beyond),
  }));
  for (const [element, { nodes }] of mesh.elements.entries()) {
    if (plane && nodes.some((node) => beyond[node] < 0) && nodes.some((node) => beyond[node] >= 0))
      facets.push({ element, corners: cutThrough(mesh, element, plane.axis, beyond) });
  }
  return facets.filter(({ corners }) => corners.length > 2);
}
