import type { FibreSection, TorsionBlock } from "../../../../parsers/safir/fibres/schema.ts";
import { InputError } from "../../../../parsers/text/diagnostics.ts";

/** A section's warping and GJ, and the file that they come from. */
export interface TorsionData {
  section: FibreSection & { torsion: TorsionBlock };
  origin: string;
}

/** The same warping about a pole that is (dy, dz) away. */
export function moveWarpingPole(
  { fibres }: FibreSection,
  { warping, GJ }: TorsionBlock,
  dy: number,
  dz: number,
): TorsionBlock {
  return {
    GJ,
    warping: warping.map(([w, byZ, byY], i) => [w + dz * fibres[i].y - dy * fibres[i].z, byZ - dy, byY + dz]),
  };
}

/** Joins torsion data to the fibres of a thermal analysis, which must be the same fibres. */
export function withTorsion(section: FibreSection, { section: other, origin }: TorsionData): FibreSection {
  const refuse = (cause: string): never => {
    throw new InputError({
      file: origin,
      message: `the torsion mesh is not the thermal one: ${cause}. Make both from one mesh`,
    });
  };
  if (other.fibres.length !== section.fibres.length)
    refuse(`it has ${other.fibres.length} fibres, not ${section.fibres.length}`);
  for (const [i, { y, z, area }] of section.fibres.entries()) {
    // Loose enough for a quadrilateral's centre to be its centroid in one file and the mean of its corners in the other.
    const moved = Math.hypot(other.fibres[i].y - y, other.fibres[i].z - z) > 0.25 * Math.sqrt(area);
    if (moved || Math.abs(other.fibres[i].area / area - 1) > 0.01) refuse(`fibre ${i + 1} differs`);
  }
  const [dy, dz] = section.torsionCentre.map((value, axis) => value - other.torsionCentre[axis]);
  return { ...section, torsion: moveWarpingPole(section, other.torsion, dy, dz) };
}
