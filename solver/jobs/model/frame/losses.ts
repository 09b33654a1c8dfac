import { rigidEndsOf } from "../../../../parsers/sap2000/model/end-offsets.ts";
import { someOf } from "../../../../parsers/sap2000/model/reader.ts";
import type { FrameMember, FrameStructure, PatternFactors, Vector } from "../../../../parsers/structure/types.ts";
import type { Source } from "../../../../parsers/text/diagnostics.ts";
import { add, cross, inner, norm } from "../../../linalg/space.ts";
import { SAME_PLACE } from "./members.ts";
import { jointActionsOf } from "./plane.ts";

const NOISE = 1e-9;

/** Whether a load that is put on the joint at this end would pass the frame by. */
function meetsRelease({ releases, axes, offsets }: FrameMember, end: number, force: Vector, moment: Vector): boolean {
  const parts = [force, add(moment, cross(offsets[0], force))];
  return releases[end].some((release, dof) => {
    const part = parts[dof < 3 ? 0 : 1];
    return release !== null && Math.abs(inner(part, axes[dof % 3])) > NOISE * (norm(force) + norm(moment));
  });
}

/** Tells of what the model has and its deck will not. */
export function warnOfLosses(
  model: FrameStructure,
  factors: PatternFactors,
  source: Source,
  unsupported: (place: object, what: string) => void,
): void {
  const isLost = (six: readonly number[]): boolean =>
    six.some((value, dof) => !model.active[dof] && Math.abs(value) > NOISE * Math.hypot(...six));
  if (jointActionsOf(factors).some(isLost))
    source.warn(undefined, "part of the load on the joints acts in directions that are not active, and is not carried");

  const labelsOf = (frames: readonly FrameMember[]): string => someOf(frames.map(({ label }) => label));
  const limited = model.frames.filter(({ isLimited }) => isLimited);
  if (limited.length > 0)
    source.warn(
      limited[0],
      `tension and compression limits are left out: frame ${labelsOf(limited)} becomes an ordinary beam, which takes both`,
    );
  // An offset with no rigid part and no release at its face changes only where SAP2000 prints forces.
  const stiffened = model.frames.filter((frame) => rigidEndsOf(frame).some(([first, last]) => first + last > 0));
  if (stiffened.length > 0)
    unsupported(stiffened[0], `an end offset that is rigid or ends in a release (frame ${labelsOf(stiffened)})`);
  for (const material of new Set(model.frames.map((frame) => frame.material)))
    if (material.isLightweight) unsupported(material, `the lightweight aggregate of concrete ${material.name}`);

  for (const { points, distributed } of factors.keys()) {
    for (const load of points) {
      const { frame, distance, force, moment } = load;
      const end = [0, 1].find((each) => Math.abs(distance / frame.length - each) <= SAME_PLACE);
      if (end !== undefined && meetsRelease(frame, end, force, moment))
        unsupported(load, `a load at the end of frame ${frame.label}, in a direction that is released there,`);
    }
    for (const load of distributed) {
      const { frame, distances, force, moment } = load;
      const isTurned = (end: number): boolean =>
        Math.abs(distances[end] / frame.length - end) <= SAME_PLACE &&
        meetsRelease(frame, end, [0, 0, 0], add(moment[end], cross(frame.offsets[0], force[end])));
      if ([0, 1].some(isTurned))
        source.warn(
          load,
          "of a distributed moment, half an element's share goes to the joint at a released end, not to the frame",
        );
    }
  }
}
