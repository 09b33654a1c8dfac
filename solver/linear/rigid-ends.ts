// A beam may be rigid near its ends, in bending and shear only, and by other lengths in each plane. The span's
// matrices are then those of the flexible part, and are carried out to the ends here.
import type { LinearMember } from "./problem.ts";

/** The deflection and the rotation of end I in each plane, and the slope that a positive rotation gives. */
const PLANES = [
  { deflection: 1, rotation: 5, slope: 1 },
  { deflection: 2, rotation: 4, slope: -1 },
] as const;

/** Where the flexible part begins and ends, for deflection along axis 2 or 3. */
export function flexiblePart({ rigidEnds, length }: LinearMember, plane: number): [from: number, to: number] {
  const [first, last] = rigidEnds?.[plane] ?? [0, 0];
  return [first, length - last];
}

/** Moves twelve forces, each `stride` after the other from `start`, from the ends of the flexible part to the beam's. */
export function carryOut({ rigidEnds }: LinearMember, forces: Float64Array, start = 0, stride = 1): void {
  for (const [plane, [first, last]] of rigidEnds?.entries() ?? []) {
    const { deflection, rotation, slope } = PLANES[plane];
    for (const [end, arm] of [first, -last].entries())
      forces[start + stride * (6 * end + rotation)] += slope * arm * forces[start + stride * (6 * end + deflection)];
  }
}

/** The same for a stiffness of 12 by 12. */
export function carryStiffnessOut(member: LinearMember, k: Float64Array): void {
  if (!member.rigidEnds) return;
  for (let row = 0; row < 12; row++) carryOut(member, k, 12 * row);
  for (let column = 0; column < 12; column++) carryOut(member, k, column, 12);
}
