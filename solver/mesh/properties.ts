import { interiorPoints, type Mesh } from "./mesh.ts";

/** Each element counts with the weight of its material. Second moments are about the centroid. */
export interface SectionProperties {
  area: number;
  centroid: [number, number];
  /** The integrals of y^2, z^2 and y z. */
  yy: number;
  zz: number;
  yz: number;
}

/** The integral over a section of `f` times the weight of each material. `f` gets y, z and a nodal field's value. */
function integrate(
  mesh: Mesh,
  weights: readonly number[],
  f: (y: number, z: number, value: number) => number,
  field?: Float64Array,
): number {
  let sum = 0;
  for (const [element, { nodes, material }] of mesh.elements.entries()) {
    if (!(weights[material] > 0)) continue;
    for (const { weight, position, values } of interiorPoints(mesh, element, 2).points) {
      sum +=
        weights[material] *
        weight *
        f(position[0], position[1], field ? nodes.reduce((value, node, i) => value + values[i] * field[node], 0) : 0);
    }
  }
  return sum;
}

export function propertiesOf(mesh: Mesh, weights: readonly number[]): SectionProperties {
  const area = integrate(mesh, weights, () => 1);
  const [y0, z0] = [integrate(mesh, weights, (y) => y) / area, integrate(mesh, weights, (_, z) => z) / area];
  return {
    area,
    centroid: [y0, z0],
    yy: integrate(mesh, weights, (y) => (y - y0) ** 2),
    zz: integrate(mesh, weights, (_, z) => (z - z0) ** 2),
    yz: integrate(mesh, weights, (y, z) => (y - y0) * (z - z0)),
  };
}

/** The pole about which warping bends nothing (Trefftz), from the warping about the origin, in SAFIR's sign. */
export function torsionCentreOf(mesh: Mesh, moduli: readonly number[], warping: Float64Array): [number, number] {
  const { centroid, yy, zz, yz } = propertiesOf(mesh, moduli);
  const wy = integrate(mesh, moduli, (y, _, w) => w * (y - centroid[0]), warping);
  const wz = integrate(mesh, moduli, (_, z, w) => w * (z - centroid[1]), warping);
  const determinant = yy * zz - yz * yz;
  return [(wz * yy - wy * yz) / determinant, (wz * yz - wy * zz) / determinant];
}
