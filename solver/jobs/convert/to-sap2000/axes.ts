import { across, column, cross, inner, type Mat3, unit, type Vec3 } from "../../../linalg/space.ts";

// SAFIR's plane frames lie in x-y with y up. SAP2000 has Z up, so they go to its X-Z plane.

/** A vector of the deck in SAP2000's axes. */
export const inSapAxes = (dimension: number, [x, y, z]: Vec3): Vec3 => (dimension === 2 ? [x, 0 - z, y] : [x, y, z]);

/** For each of the deck's degrees of freedom: SAP2000's, from 0, and the sign between them. */
export const sapDofs = (dimension: number): readonly (readonly [index: number, sign: number])[] =>
  dimension === 2
    ? [
        [0, 1],
        [2, 1],
        [4, -1],
      ]
    : [0, 1, 2, 3, 4, 5].map((index) => [index, 1]);

/** A node's values as SAP2000's six. */
export function sixOf(dimension: number, values: readonly number[]): number[] {
  const six = [0, 0, 0, 0, 0, 0];
  for (const [dof, [index, sign]] of sapDofs(dimension).entries()) six[index] = sign * (values[dof] ?? 0) + 0;
  return six;
}

/** The angle in degrees that turns SAP2000's default axis 2 onto a beam's local y. */
export function axesAngle(dimension: number, axes: Mat3): number {
  const [x, y] = [0, 1].map((axis) => inSapAxes(dimension, column(axes, axis)));
  const usual = unit(across(Math.hypot(x[0], x[1]) < 1e-3 ? [1, 0, 0] : [0, 0, 1], x));
  return Number(((Math.atan2(inner(cross(usual, y), x), inner(usual, y)) * 180) / Math.PI).toFixed(9)) + 0;
}
